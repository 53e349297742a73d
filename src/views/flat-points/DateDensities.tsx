import { range, sum } from 'd3-array';
import type { ReactNode } from 'react';
import { type Domain, useFrame } from '../../charts/axes/frame';
import { Figure } from '../../charts/Figure';
import { Area } from '../../charts/marks/Area';
import { Line } from '../../charts/marks/Line';
import { Shade } from '../../charts/marks/Shade';
import { Plot } from '../../charts/Plot';
import { type Day, dayToText, formatDay } from '../../data/days';
import type { FlatPoint } from '../../models/flat-points';
import { dayEnds, FLAT, MARGIN, shareName } from './wording';

const POINTS = 60;
/** Of a row. */
const HEIGHT = 0.85;

interface Props {
  points: readonly FlatPoint[];
  dated: boolean;
  source: string;
  span: Domain;
  lastFitted: Day;
  busy: boolean;
}

export function DateDensities({ points, dated, source, span, lastFitted, busy }: Props): ReactNode {
  const rangeOf = ({ day }: FlatPoint): string => dayEnds(day, dated).join(' to ');
  const widths = points.map(({ day }) => day.q975 - day.q025);
  const title =
    Number(widths.at(-1)) > widths[0]
      ? 'The closer to the end, the less certain the date'
      : 'When each share of the wave is reached';
  return (
    <Figure
      name="flat-time-points"
      title={title}
      subtitle="How likely each day is to be the one on which a share of the wave is reached"
      source={source}
      summary={points
        .map(
          (point) => `${shareName(point.share)}: ${formatDay(point.day.median, dated)} (${rangeOf(point)}).`,
        )
        .join(' ')}
      busy={busy}
      table={() => ({
        columns: ['Share of the wave', 'Median', '95% low', '80% low', '80% high', '95% high'],
        rows: points.map(({ share, day }) => [
          shareName(share),
          ...[day.median, day.q025, day.q10, day.q90, day.q975].map((value) =>
            dayToText(Math.round(value), dated),
          ),
        ]),
      })}
    >
      <Plot
        label={title}
        height={230}
        x={{ domain: span, type: dated ? 'date' : 'day' }}
        y={{ domain: [points.length - 1, -1], ticks: [] }}
        margin={{ ...MARGIN, top: 4 }}
        xGrid
        backdrop={<Shade from={lastFitted} label="" />}
        probe={{
          xs: points.map(({ day }) => day.median),
          ys: points.map((_, i) => i - HEIGHT / 2),
          by: 'y',
          describe: (i) => ({
            title: `${shareName(points[i].share)} of the wave`,
            rows: [
              {
                label: 'Reached around',
                value: formatDay(points[i].day.median, dated),
                detail: `95% range ${rangeOf(points[i])}`,
              },
            ],
          }),
        }}
      >
        {points.map((point, row) => (
          <Ridge key={point.share} point={point} row={row} />
        ))}
      </Plot>
    </Figure>
  );
}

/** A kernel density estimate of one date, scaled to the height of its row. */
function Ridge({ point: { share, day, sample }, row }: { point: FlatPoint; row: number }): ReactNode {
  const { y, left } = useFrame();
  const bandwidth = Math.max(0.2, (day.q90 - day.q10) / 9);
  const first = sample[0] - 2 * bandwidth;
  const last = sample[sample.length - 1] + 2 * bandwidth;
  const xs = range(POINTS + 1).map((k) => first + ((last - first) * k) / POINTS);
  const densityAt = (x: number): number =>
    sum(sample, (value) => Math.exp(-0.5 * ((x - value) / bandwidth) ** 2));
  const highest = Math.max(...xs.map(densityAt));
  const topAt = (x: number): number => row - (HEIGHT * densityAt(x)) / highest;
  const tops = xs.map(topAt);
  return (
    <g className="flat-ridge">
      <text className="chart-legend" x={left - 6} y={y(row - HEIGHT / 2)} dy="0.34em" textAnchor="end">
        {shareName(share)}
      </text>
      <Area xs={xs} low={xs.map(() => row)} high={tops} colour={FLAT} opacity={0.3} />
      <Line xs={xs} ys={tops} colour={FLAT} width={1.5} />
      <Line xs={[day.median, day.median]} ys={[row, topAt(day.median)]} colour={FLAT} width={1} />
    </g>
  );
}
