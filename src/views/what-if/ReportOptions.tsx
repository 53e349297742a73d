import type { ReactNode } from 'react';
import { HOLIDAYS, LONGEST_DELAY } from '../../data/series';
import { setView } from '../../state/view';
import { NumberField } from '../common/controls/NumberField';
import { Select } from '../common/controls/Select';
import { Toggle } from '../common/controls/Toggle';
import type { Outlook } from '../outlook/use-outlook';
import { HOLIDAY_NAMES } from './describe';

/** What the user knows about the latest reports, and they do not show themselves. */
export default function ReportOptions({ outlook: { dataset, view, main } }: { outlook: Outlook }): ReactNode {
  const published = dataset.reading ?? {};
  return (
    <>
      <NumberField
        label="Last days that are incomplete"
        help="They are left out. With 0, even a sudden fall is taken as real."
        value={view.incompleteDays}
        placeholder={String(published.incompleteDays ?? 'Judge from the data')}
        min={0}
        max={LONGEST_DELAY}
        integer
        onChange={(incompleteDays) => setView({ incompleteDays })}
      />
      {!main.series.revisions && (
        <NumberField
          label="Typical delay in reporting, in days"
          help="From the date of a count to its report. The latest counts are raised to allow for it."
          value={view.reportDelay}
          placeholder={String(published.reportDelay ?? 'Not known')}
          min={0}
          max={LONGEST_DELAY}
          onChange={(reportDelay) => setView({ reportDelay })}
        />
      )}
      <Select
        label="Zeros at the end mean"
        value={view.zeros ?? published.zeros ?? ''}
        options={[
          { value: '', label: 'Judge by earlier pauses', disabled: published.zeros !== undefined },
          { value: 'pending', label: 'Not yet reported' },
          { value: 'real', label: 'No cases' },
        ]}
        onChange={(zeros) => setView({ zeros: zeros || undefined })}
      />
      {dataset.dated && (
        <Select
          label="Holidays kept here"
          value={view.holidays ?? published.holidays ?? ''}
          options={[
            { value: '', label: 'Judge from the data', disabled: published.holidays !== undefined },
            ...HOLIDAYS.map((value) => ({ value, label: HOLIDAY_NAMES[value] })),
          ]}
          onChange={(holidays) => setView({ holidays: holidays || undefined })}
        />
      )}
      <Toggle
        label="Take spikes and dips as real"
        checked={(view.outliers ?? published.outliers) === 'keep'}
        disabled={published.outliers !== undefined}
        onChange={(keep) => setView({ outliers: keep ? 'keep' : undefined })}
      />
    </>
  );
}
