import { type ReactNode, useState } from 'react';
import type { Day } from '../../../data/days';
import { formatDay } from '../../../data/days';
import { isInputError } from '../../../data/input-error';
import { findRegion } from '../../../data/series';
import {
  dayFor,
  EVERY_REGION,
  formatRegionDays,
  parseRegionDays,
  type RegionDays,
} from '../../../models/region-days';
import { latestUsable } from '../../../models/velocity/interventions';
import { DayField } from '../../common/controls/DayField';
import { Select } from '../../common/controls/Select';
import { modelSettings } from '../../what-if/model-settings';
import type { Shown } from './shown';

/** Text that cannot be read is reported by the fit; here it counts as no edits. */
function readEdits(text: string, dated: boolean): RegionDays {
  try {
    return parseRegionDays('interventions', text, dated);
  } catch (error) {
    if (isInputError(error)) return new Map();
    throw error;
  }
}

export function InterventionEditor({
  request,
  result,
  dated,
  regions,
}: Shown & { regions: string[] }): ReactNode {
  const [region, setRegion] = useState(result.region);
  const edits = readEdits(String(request.settings?.interventions ?? ''), dated);
  const save = (next: RegionDays): void =>
    void modelSettings(request).set(
      'interventions',
      next.size > 0 ? { interventions: formatRegionDays(next, dated) } : {},
    );
  const own = latestUsable(findRegion(request.dataset, region)?.interventions ?? [], result.to);
  const edit = dayFor(edits, region);
  const day = edit === undefined ? own?.day : (edit ?? undefined);
  const change = (value: Day | null): void => save(new Map(edits).set(region, value));
  const options = regions.map((name) => ({ value: name, label: name }));
  if (regions.length > 1) options.unshift({ value: EVERY_REGION, label: 'All regions' });
  return (
    <fieldset className="velocity-dates no-print">
      <legend>Intervention dates</legend>
      <p className="small muted">
        The trend may change from the day after.{' '}
        {own && `In the data: ${own.label.toLowerCase()} on ${formatDay(own.day, dated)}.`}
      </p>
      <div className="row">
        {regions.length > 1 && (
          <Select label="Set for" value={region} options={options} onChange={setRegion} />
        )}
        <DayField
          label="Intervention on"
          dated={dated}
          value={day}
          max={result.to}
          onChange={(value) => change(value ?? null)}
        />
        <button type="button" className="button" onClick={() => change(null)}>
          No intervention
        </button>
        <button type="button" className="button quiet" onClick={() => save(new Map())}>
          Use the data’s dates
        </button>
      </div>
      <p className="small" role="status">
        {edits.size > 0 &&
          `Your dates: ${Array.from(edits, ([name, value]) => `${name || 'all regions'}, ${value === null ? 'none' : formatDay(value, dated)}`).join('; ')}.`}
      </p>
    </fieldset>
  );
}
