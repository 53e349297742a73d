import type { ReactNode } from 'react';
import { capitalise, formatPeople } from '../../../charts/format';
import { TimeChart } from '../../../charts/time/TimeChart';
import { formatDay } from '../../../data/days';
import { answerOf, placeName, rangeOf } from '../answer/wording';
import { hiddenOf } from '../hidden';
import type { Outlook } from '../use-outlook';
import { countFormat, fansOf, inShownUnits, showsRates } from './chart-layers';
import { creditOf } from './credit';
import { sharedAxis } from './time-axis';

/** Nothing, where no model on show estimates the infections behind the reports. */
export function HiddenChart({ outlook, height = 240 }: { outlook: Outlook; height?: number }): ReactNode {
  const { dataset, view, lines, past } = outlook;
  const lead = lines.find(({ fit }) => hiddenOf(fit.result));
  const hidden = hiddenOf(lead?.fit.result);
  if (!lead || !hidden) return null;

  // Models that count different people do not share a chart.
  const fans = fansOf(outlook, (result) =>
    hiddenOf(result)?.short === hidden.short ? hiddenOf(result)?.band : undefined,
  );
  const result = answerOf(lead.fit);
  const people = `About ${formatPeople(hidden.now.median)} people in ${placeName(lead.series.region)}`;
  return (
    <TimeChart
      {...sharedAxis(outlook)}
      name="hidden"
      title={
        result
          ? `${people} ${past ? 'were' : 'are'} ${hidden.long} (${rangeOf(hidden.now)})`
          : capitalise(hidden.long)
      }
      subtitle={`People ${hidden.long}${showsRates(outlook) ? ', per 100,000' : ''}. This rests more on the assumptions than on the reports.`}
      source={creditOf(
        outlook,
        fans.map(([line]) => line.request),
      )}
      summary={
        result
          ? `${people} (${rangeOf(hidden.now)}) were ${hidden.long} on ${formatDay(result.to, dataset.dated)}.`
          : 'There is no reliable estimate.'
      }
      layers={fans.map(([line, fan]) => inShownUnits(outlook, line, fan))}
      format={countFormat(outlook)}
      log={view.log}
      height={height}
    />
  );
}
