import type { ReactNode } from 'react';
import { roundDomain } from '../../../charts/axes/domains';
import { binValues } from '../../../charts/distributions/bins';
import { Figure } from '../../../charts/Figure';
import { formatCount, formatPeople, formatPercent, formatRange } from '../../../charts/format';
import { Bars } from '../../../charts/marks/Bars';
import { Rule } from '../../../charts/marks/Rule';
import { Plot } from '../../../charts/Plot';
import { seriesColour } from '../../../charts/palette';
import type { Day } from '../../../data/days';
import { formatDay } from '../../../data/days';
import { findRegion, type Series, totalBetween } from '../../../data/series';
import type { FitRequest } from '../../../engine/request';
import { PAPER_CHECK } from '../../../models/hidden-sir/paper-check';
import { useFit } from '../../../state/use-fits';
import { quantileSorted } from '../../../stats/summary';
import { batchSource } from '../../common/status/batch-source';
import { FitGate } from '../../common/status/FitGate';

const DAYS = PAPER_CHECK.horizon;
const MOST_BINS = 14;

/** The projected total of the next five days, with what was then reported if that is known. */
export function ProjectionHistogram({ request, asOf }: { request: FitRequest; asOf: Day }): ReactNode {
  const { dataset, region } = request;
  const fit = useFit({ ...request, horizon: DAYS, windows: [[asOf + 1, asOf + DAYS]], brief: true });
  const series = findRegion(dataset, region) as Series;
  const chart = (totals: Float64Array, first: Day): ReactNode => {
    const observed = totalBetween(series, first + 1, first + DAYS);
    const known = !Number.isNaN(observed);
    const [least, low, median, high, most] = [0.002, 0.025, 0.5, 0.975, 0.998].map((level) =>
      quantileSorted(totals, level),
    );
    const [left, right] = roundDomain(
      known ? [Math.min(least, observed), Math.max(most, observed)] : [least, most],
    );
    // Whole-number bins, so that small counts do not make a comb.
    const span = Math.ceil((right - left + 1) / MOST_BINS);
    const count = Math.ceil((right - left + 1) / span);
    const bins = binValues(totals, count, [left - 0.5, left - 0.5 + count * span]);
    const xs = bins.map(({ from }) => from + span / 2);
    const shares = bins.map((bin) => bin.count / totals.length);
    const ends = (i: number): [number, number] => [bins[i].from + 0.5, bins[i].to - 0.5];
    const title = `About ${formatPeople(median)} ${dataset.measure.name} in the next ${DAYS} days`;
    const place = observed < low ? 'below' : observed > high ? 'above' : 'within';
    const outcome = known
      ? `${formatCount(observed)} were then reported, ${place} that range.`
      : 'The reports for these days are not in yet.';
    const summary = `The 95% range is ${formatRange(low, high, formatPeople)}. ${outcome}`;
    return (
      <Figure
        name="five-day-projection"
        title={title}
        subtitle={`Chance of each total for the days to ${formatDay(first + DAYS, dataset.dated)}`}
        source={batchSource(request)}
        summary={summary}
        note={summary}
        busy={fit.status === 'sampling'}
        table={() => ({
          columns: ['From', 'To', 'Chance'],
          rows: shares.map((share, i) => [...ends(i), share]),
        })}
      >
        <Plot
          label={title}
          height={220}
          x={{ domain: [bins[0].from, bins[count - 1].to] }}
          y={{ domain: roundDomain([0, 1.15 * Math.max(...shares)]), format: formatPercent }}
          probe={{
            xs,
            describe: (i) => ({
              title: formatRange(...ends(i), formatCount),
              rows: [{ label: 'Chance', value: formatPercent(shares[i]) }],
            }),
          }}
        >
          <Bars xs={xs} ys={shares} span={span} colour={seriesColour(0)} opacity={0.75} />
          {known && <Rule x={observed} label={`Reported: ${formatCount(observed)}`} />}
        </Plot>
      </Figure>
    );
  };
  return <FitGate fit={fit}>{(result) => chart(result.totals[0], result.asOf)}</FitGate>;
}
