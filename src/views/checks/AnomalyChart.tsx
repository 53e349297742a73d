import type { ReactNode } from 'react';
import { extentOf, roundDomain } from '../../charts/axes/domains';
import type { Axis } from '../../charts/axes/frame';
import { Figure } from '../../charts/Figure';
import { formatCount, formatNumber } from '../../charts/format';
import { Dots } from '../../charts/marks/Dots';
import { PointLabels } from '../../charts/marks/PointLabels';
import { Plot } from '../../charts/Plot';
import { seriesColour } from '../../charts/palette';
import type { FitRequest } from '../../engine/request';
import { FEWEST_REGIONS, type Placed } from '../../evaluation/anomalies';
import { type RegionGroup, shortName } from '../../evaluation/groups';
import { RegionLink } from '../common/RegionLink';
import { batchSource } from '../common/status/batch-source';

const MOST_NAMED = 12;

/** Beyond this many robust standard deviations a value is called high or low. */
const UNUSUAL = 2;

interface Props {
  request: FitRequest;
  group: RegionGroup;
  placed: readonly Placed[];
  xLabel: string;
  yLabel: string;
  busy: boolean;
}

function axisOf(values: number[], label: string): Axis {
  const [low, high] = extentOf([values]) ?? [0, 1];
  const log = low > 0 && high > 8 * low;
  return { label, type: log ? 'log' : 'linear', domain: roundDomain([low, high], log) };
}

export function AnomalyChart({ request, group, placed, xLabel, yLabel, busy }: Props): ReactNode {
  const points = placed.toSorted((a, b) => a.x - b.x);
  const outliers = placed.filter(({ outlier }) => outlier).sort((a, b) => b.distance - a.distance);
  const named = outliers.slice(0, MOST_NAMED);
  const dots = (some: readonly Placed[]): { xs: number[]; ys: number[] } => ({
    xs: some.map(({ x }) => x),
    ys: some.map(({ y }) => y),
  });
  const { xs, ys } = dots(points);
  const of = `${formatCount(placed.length)} ${group.noun}`;
  const title =
    placed.length < FEWEST_REGIONS
      ? `It takes ${FEWEST_REGIONS} regions to tell what is usual`
      : `${outliers.length > 0 ? formatCount(outliers.length) : 'None'} of ${of} ${outliers.length > 1 ? 'stand' : 'stands'} apart`;
  const why = ({ xScore, yScore }: Placed): string => {
    const unusual = (score: number, label: string): string[] =>
      Math.abs(score) > UNUSUAL ? [`${label} is ${score > 0 ? 'high' : 'low'}.`] : [];
    return (
      [...unusual(xScore, xLabel), ...unusual(yScore, yLabel)].join(' ') ||
      `${xLabel} is ${xScore > yScore ? 'high' : 'low'} for its ${yLabel.toLowerCase()}.`
    );
  };
  return (
    <div className="checks-split">
      <Figure
        name="anomalies"
        title={title}
        subtitle="Each dot is a region’s median estimate"
        source={batchSource(request, group.regions)}
        summary={`${title}. ${named.map(({ region }) => region).join('; ')}`}
        busy={busy}
        table={() => ({
          columns: ['Region', xLabel, yLabel, 'Robust distance', 'Stands apart'],
          rows: placed
            .toSorted((a, b) => b.distance - a.distance)
            .map(({ region, x, y, distance, outlier }) => [region, x, y, distance, outlier ? 'yes' : 'no']),
        })}
      >
        <Plot
          label={title}
          height={440}
          x={axisOf(xs, xLabel)}
          y={axisOf(ys, yLabel)}
          xGrid
          margin={{ right: 20 }}
          probe={{
            xs,
            ys,
            by: 'xy',
            describe: (i) => ({
              title: points[i].region,
              rows: [
                { label: xLabel, value: formatNumber(xs[i]) },
                { label: yLabel, value: formatNumber(ys[i]) },
              ],
            }),
          }}
        >
          <Dots
            {...dots(points.filter(({ outlier }) => !outlier))}
            colour="var(--line-strong)"
            radius={points.length > 300 ? 1.8 : 3.2}
            opacity={0.7}
          />
          <Dots {...dots(outliers)} colour={seriesColour(1)} radius={points.length > 300 ? 2.4 : 4} />
          <PointLabels
            points={named.map(({ region, x, y }) => ({ x, y, label: shortName(region, group.parent) }))}
          />
        </Plot>
      </Figure>
      <div className="stack">
        {named.length > 0 && (
          <ol className="checks-outliers" aria-label="Regions that stand apart, farthest first">
            {named.map((point) => (
              <li key={point.region}>
                <RegionLink region={point.region}>{shortName(point.region, group.parent)}</RegionLink>{' '}
                <span className="muted">{why(point)}</span>
              </li>
            ))}
          </ol>
        )}
        <p className="small muted">
          {outliers.length > named.length &&
            `These are the ${MOST_NAMED} farthest; the chart’s table has them all. `}
          A region stands apart if it lies farther from the bulk than 99 in 100 would by chance. Regions with
          few reports do so more easily.
        </p>
      </div>
    </div>
  );
}
