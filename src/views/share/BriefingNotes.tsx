import type { ReactNode } from 'react';
import { formatDay } from '../../data/days';
import type { Prior } from '../../models/priors';
import { modelInfo } from '../../models/registry';
import { aboutModel } from '../about/model-about';
import { firstProjected, type Outlook } from '../outlook/use-outlook';
import { describeAssumptions, withUnit } from '../what-if/describe';
import { modelSettings } from '../what-if/model-settings';

/** The everyday settings that the user left alone, with the values in force. */
function standardSettings({ main: { request, fit } }: Outlook): string[] {
  const { schema, values, isChanged, idle } = modelSettings(request, fit.result);
  return Object.entries(schema).flatMap(([name, setting]) => {
    if (setting.expert || isChanged(name) || idle.some((each) => each.name === name)) return [];
    if (setting.kind === 'number')
      return `${setting.label}: ${withUnit(values[name] as number, setting.unit)}`;
    if (setting.kind === 'prior')
      return `${setting.label}: about ${withUnit((values[name] as Prior).centre, setting.unit)}`;
    return [];
  });
}

export function BriefingNotes({ outlook }: { outlook: Outlook }): ReactNode {
  const { dataset, main } = outlook;
  const { result } = main.fit;
  const model = modelInfo(main.request.model);
  const changed = describeAssumptions(main.request, firstProjected(outlook));
  const standard = standardSettings(outlook);
  return (
    <div className="briefing-notes">
      <section>
        <h2>Method</h2>
        <p>
          “{model.name}”. {model.description}{' '}
          {result &&
            `Fitted to reports from ${formatDay(result.from, dataset.dated)} to ${formatDay(result.to, dataset.dated)}. `}
          {result?.notices.join(' ')}
        </p>
      </section>
      <section>
        <h2>Assumptions</h2>
        <p>
          {changed.length > 0 && <strong>{changed.join('. ')}. </strong>}
          {standard.length > 0 && `${standard.join('. ')}. `}
          {aboutModel(model.id).assumptions.join(' ')}
        </p>
      </section>
    </div>
  );
}
