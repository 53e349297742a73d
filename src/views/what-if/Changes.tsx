import { type ReactNode, useState } from 'react';
import { plural } from '../../charts/format';
import { isStockOrItsShare } from '../../data/measures';
import { type FitRequest, MAX_HORIZON } from '../../engine/request';
import type { TransmissionChange } from '../../models/contract';
import { modelInfo } from '../../models/registry';
import { diseaseOf, offersWhatIf } from '../../state/requests';
import { setView, useDragging } from '../../state/view';
import { LIMITS } from '../../state/view-shape';
import { DayField } from '../common/controls/DayField';
import { FitSlider } from '../common/controls/FitSlider';
import { NumberField } from '../common/controls/NumberField';
import { Icon } from '../common/Icon';
import { formatFactor } from '../outlook/figures/time-axis';
import { firstProjected, type Outlook } from '../outlook/use-outlook';

function freshChange({ view: { changes }, asOf }: Outlook): TransmissionChange {
  const day = Math.min(asOf + MAX_HORIZON, Math.max(asOf + 1, ...changes.map((change) => change.day + 14)));
  return { day, factor: 1, phaseIn: 0 };
}

/** The first slider is always there, at no change. */
export function shownChanges(outlook: Outlook): TransmissionChange[] {
  return outlook.view.changes.length > 0 ? outlook.view.changes : [freshChange(outlook)];
}

export function ChangeSlider({
  changes,
  index,
  help,
}: {
  changes: TransmissionChange[];
  index: number;
  help?: string;
}): ReactNode {
  return (
    <FitSlider
      label={index === 0 ? 'Future transmission' : 'Then a further'}
      min={0}
      max={LIMITS.factor}
      step={0.05}
      value={changes[index].factor}
      format={(value) => (value === 1 ? 'No change' : formatFactor(value))}
      help={help}
      onChange={(factor) => setView({ changes: changes.with(index, { ...changes[index], factor }) })}
    />
  );
}

function whyNot(request: FitRequest): string {
  if (diseaseOf(request) === 'non-contagious')
    return 'This is taken not to pass between people. If it does, choose another disease below.';
  return isStockOrItsShare(request.dataset.measure)
    ? 'A stock, such as hospital occupancy, does not show transmission. Use new admissions or cases to try this.'
    : `“${modelInfo(request.model).name}” does not describe transmission, so it cannot say. Choose another model to try this.`;
}

/** Future changes in transmission. */
export function Changes({ outlook }: { outlook: Outlook }): ReactNode {
  const { dataset, view, main, asOf } = outlook;
  const { changes } = view;
  const mechanistic = offersWhatIf(main.request);
  const shown = shownChanges(outlook);
  const first = firstProjected(outlook);
  // A first change gets its fields once the slider is let go, so that nothing shifts under the hand.
  const [made, setMade] = useState(changes.length > 0);
  if (!useDragging() && made !== changes.length > 0) setMade(!made);
  const edit = (index: number, patch: Partial<TransmissionChange>): void =>
    setView({ changes: shown.with(index, { ...shown[index], ...patch }) });
  return (
    <section className="stack">
      <h3 className="eyebrow">…transmission changed</h3>
      {!mechanistic && <p className="field-help">{whyNot(main.request)}</p>}
      {mechanistic &&
        [...shown.entries()].map(([i, { day, phaseIn }]) => (
          <fieldset key={i} className="change" aria-label={`Change ${i + 1}`}>
            <ChangeSlider
              changes={shown}
              index={i}
              help={made ? undefined : 'Try more distancing, or less. This makes a scenario, not a forecast.'}
            />
            {made && (
              <div className="change-timing">
                <DayField
                  label="From"
                  dated={dataset.dated}
                  value={day}
                  min={asOf + 1}
                  max={asOf + MAX_HORIZON}
                  onChange={(next) => edit(i, { day: next ?? asOf + 1 })}
                />
                <NumberField
                  label="Days to phase in"
                  value={phaseIn}
                  min={0}
                  max={LIMITS.phaseIn}
                  integer
                  onChange={(days) => edit(i, { phaseIn: days ?? 0 })}
                />
                <button
                  type="button"
                  className="button quiet"
                  aria-label={`Remove change ${i + 1}`}
                  onClick={() => setView({ changes: changes.toSpliced(i, 1) })}
                >
                  <Icon name="close" />
                </button>
              </div>
            )}
            {day < first && (
              <p className="field-problem">
                This begins {plural(first - day, 'day')} before the projection, and applies only from there
                on.
              </p>
            )}
            {changes.length > 0 && day > asOf + view.horizon && (
              <p className="field-problem">This begins after the projection ends, so it has no effect.</p>
            )}
          </fieldset>
        ))}
      {mechanistic && made && changes.length < LIMITS.changes && (
        <button
          type="button"
          className="button quiet small add"
          onClick={() => setView({ changes: [...changes, freshChange(outlook)] })}
        >
          <Icon name="plus" />
          Add a later change
        </button>
      )}
    </section>
  );
}
