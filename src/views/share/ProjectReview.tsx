import { type ReactNode, useMemo, useState } from 'react';
import {
  changesToPlaces,
  disclosureOf,
  lastingOf,
  optInNames,
  partNames,
  withheld,
} from '../../data/disclosure';
import { listed } from '../../data/import/decisions';
import { errorMessage } from '../../data/input-error';
import type { Dataset } from '../../data/series';
import { FEW_CASES } from '../../data/small-places';
import type { Withholding } from '../../data/withholding';
import { useImports } from '../../state/imports';
import { Select } from '../common/controls/Select';
import { Toggle } from '../common/controls/Toggle';
import { Notice } from '../common/status/Notice';

interface Props {
  dataset: Dataset;
  onSave(kept: Dataset, lasting?: Withholding): void;
  onCancel(): void;
}

/** Says what a project file would hold, and lets the user hold back parts of it. */
export default function ProjectReview({ dataset, onSave, onCancel }: Props): ReactNode {
  const earlier = useImports(({ imports }) => imports.find(({ id }) => id === dataset.id)?.withholding);
  const [choices, setChoices] = useState<Withholding>(() => ({
    leaveOut: [...optInNames(dataset), ...(earlier?.leaveOut ?? [])],
    smallPlaces: earlier?.smallPlaces ?? 'keep',
  }));
  const [vouched, setVouched] = useState(false);
  const whole = useMemo(() => disclosureOf(dataset), [dataset]);
  const { kept, left, changes, problem } = useMemo(() => {
    try {
      const leaveOut = partNames(dataset).filter((name) => choices.leaveOut.includes(name));
      const rest = withheld(dataset, { ...choices, leaveOut });
      return {
        kept: rest,
        left: disclosureOf(rest, dataset),
        changes: changesToPlaces(rest, dataset).join(' '),
      };
    } catch (error) {
      return { problem: errorMessage(error) };
    }
  }, [dataset, choices]);
  const include = (name: string, wanted: boolean): void =>
    setChoices({
      ...choices,
      leaveOut: wanted ? choices.leaveOut.filter((other) => other !== name) : [...choices.leaveOut, name],
    });
  const objections = left?.objections ?? [];
  return (
    <section className="share-section project-review" aria-label="What the project file holds">
      <strong>Whoever has the file can read:</strong>
      <ul>
        {[...(left ?? whole).essentials, 'This view’s settings and scenarios'].map((text) => (
          <li key={text}>{text}</li>
        ))}
      </ul>
      {whole.extras.map(({ name, description }) => (
        <Toggle
          key={description}
          label={description}
          checked={!choices.leaveOut.includes(name)}
          onChange={(on) => include(name, on)}
        />
      ))}
      {(whole.smallPlaces.length > 0 || (earlier && earlier.smallPlaces !== 'keep')) && (
        <Select
          label={`Places with fewer than ${FEW_CASES} cases`}
          help={
            whole.smallPlaces.length > 0
              ? `So few could point to a person: ${listed(whole.smallPlaces, 'and', Infinity)}.`
              : 'There are none now. Updates by the command line keep to this.'
          }
          value={choices.smallPlaces}
          options={[
            { value: 'keep', label: 'Keep them' },
            { value: 'merge', label: 'Merge them' },
            { value: 'hide', label: 'Hide them' },
          ]}
          onChange={(smallPlaces) => setChoices({ ...choices, smallPlaces })}
        />
      )}
      {changes && <p className="field-help">{changes}</p>}
      {left && left.warnings.length > 0 && <Notice tone="warn">{left.warnings.join(' ')}</Notice>}
      {problem && <Notice tone="bad">{problem}</Notice>}
      {objections.length > 0 && (
        <>
          <Notice tone="bad">{objections.join(' ')}</Notice>
          <Toggle
            label="I have checked that no person can be identified"
            checked={vouched}
            onChange={setVouched}
          />
        </>
      )}
      <div className="row">
        <button
          type="button"
          className="button primary"
          disabled={!kept || (objections.length > 0 && !vouched)}
          onClick={() => kept && onSave(kept, lastingOf(choices))}
        >
          Save the file
        </button>
        <button type="button" className="button quiet" onClick={onCancel}>
          Cancel
        </button>
      </div>
    </section>
  );
}
