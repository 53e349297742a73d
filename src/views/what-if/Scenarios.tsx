import type { ReactNode } from 'react';
import { applyAssumptions, pinScenario, renameScenario, sameAssumptions } from '../../state/assumptions';
import { setView } from '../../state/view';
import { LIMITS, NO_ASSUMPTIONS } from '../../state/view-shape';
import { TextField } from '../common/controls/TextField';
import { Icon } from '../common/Icon';
import { scenarioColour } from '../outlook/lines';
import type { Outlook } from '../outlook/use-outlook';
import { suggestName } from './describe';

export function Scenarios({ outlook: { view, main } }: { outlook: Outlook }): ReactNode {
  const { scenarios } = view;
  const known = [NO_ASSUMPTIONS, ...scenarios].some((scenario) => sameAssumptions(scenario, view));
  const full = scenarios.length >= LIMITS.scenarios;
  const hint = full
    ? 'Four are pinned. Remove one to pin another.'
    : known
      ? 'Change something, then pin it to compare.'
      : 'Keep it on the charts to compare.';
  return (
    <>
      {scenarios.length > 0 && (
        <section className="scenarios">
          <h3 className="eyebrow">Pinned scenarios</h3>
          {[...scenarios.entries()].map(([i, scenario]) => (
            <div key={i} className="scenario">
              <i className="swatch" style={{ background: scenarioColour(i) }} />
              <TextField
                label={`Name of scenario ${i + 1}`}
                hideLabel
                value={scenario.name}
                input={{ maxLength: LIMITS.nameLength }}
                onCommit={(name) => renameScenario(i, name)}
              />
              <button
                type="button"
                className="button quiet small"
                aria-label={`Load ${scenario.name}`}
                aria-disabled={sameAssumptions(scenario, view)}
                onClick={() => applyAssumptions(scenario)}
              >
                Load
              </button>
              <button
                type="button"
                className="button quiet small"
                aria-label={`Unpin ${scenario.name}`}
                onClick={() => setView({ scenarios: scenarios.toSpliced(i, 1) })}
              >
                <Icon name="close" />
              </button>
            </div>
          ))}
        </section>
      )}
      <div className={known || full ? 'pin' : 'pin ready'}>
        <button
          type="button"
          className={known || full ? 'button' : 'button primary'}
          aria-disabled={known || full}
          onClick={() => known || pinScenario(suggestName(main.request))}
        >
          <Icon name="pin" />
          Pin scenario
        </button>
        <p className="field-help">{hint}</p>
      </div>
    </>
  );
}
