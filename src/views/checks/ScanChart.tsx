import type { ReactNode } from 'react';
import { roundDomain } from '../../charts/axes/domains';
import type { Domain } from '../../charts/axes/frame';
import { Figure } from '../../charts/Figure';
import { capitalise, formatCount, formatRange, plural } from '../../charts/format';
import { Area } from '../../charts/marks/Area';
import { Bars } from '../../charts/marks/Bars';
import { Dots } from '../../charts/marks/Dots';
import { Line } from '../../charts/marks/Line';
import { Rule } from '../../charts/marks/Rule';
import { formatsOf } from '../../charts/measure-format';
import { Plot } from '../../charts/Plot';
import { INK, LATER, trendColour } from '../../charts/palette';
import { dayToText, formatDay } from '../../data/days';
import type { Series } from '../../data/series';
import type { FitRequest } from '../../engine/request';
import type { Scored } from '../../evaluation/pit-check';
import { SCAN_TEST_DAYS, type Surprise, surpriseOf } from '../../evaluation/scan';
import { batchSource } from '../common/status/batch-source';

const SURPRISES: { surprise: Surprise; label: string; colour: string }[] = [
  { surprise: 'more', label: 'More than forecast', colour: trendColour('growing') },
  { surprise: 'fewer', label: 'Fewer than forecast', colour: trendColour('declining') },
];

/** The axis ends this far above the highest report, however high the forecasts go. */
const HEADROOM = 1.6;

interface Props {
  request: FitRequest;
  series: Series;
  windows: readonly Scored[];
  span: Domain;
  busy: boolean;
}

/** Each window stands on the last day of its test week. */
export function ScanChart({ request, series, windows, span, busy }: Props): ReactNode {
  const { dated, measure } = request.dataset;
  const { step, interventions = [] } = series;
  const byDay = new Map(windows.map((window) => [window.asOf + SCAN_TEST_DAYS, window]));
  const days = Array.from(
    { length: Math.floor((span[1] - span[0]) / step) + 1 },
    (_, i) => span[0] + i * step,
  );
  const along = (value: (window: Scored) => number): number[] =>
    days.map((day) => (byDay.has(day) ? value(byDay.get(day) as Scored) : Number.NaN));
  const yDomain = roundDomain([0, HEADROOM * Math.max(1, ...windows.map(({ observed }) => observed))]);
  const [more, fewer] = SURPRISES.map(
    ({ surprise }) => windows.filter((window) => surpriseOf(window) === surprise).length,
  );
  const title = `${formatCount(more + fewer)} of ${plural(windows.length, 'window')} ended in a surprise`;
  const tested = [...byDay.keys()];
  return (
    <Figure
      name="intervention-scan"
      title={title}
      subtitle={`${capitalise(measure.name)} in ${series.region} in each test week, at the week’s last day`}
      source={batchSource(request)}
      summary={`Reports were above the forecast range in ${plural(more, 'window')} and below it in ${formatCount(fewer)}.`}
      busy={busy}
      note={
        windows.some(({ q975 }) => q975 > yDomain[1]) && 'Some forecast ranges run off the top of the chart.'
      }
      table={() => ({
        columns: ['Week to', 'Reported', 'Forecast', '95% range, from', 'To', 'Surprise'],
        rows: windows.map((window, i) => [
          dayToText(tested[i], dated),
          window.observed,
          window.median,
          window.q025,
          window.q975,
          surpriseOf(window) ?? '',
        ]),
      })}
    >
      <Plot
        label={title}
        height={360}
        x={{ domain: [span[0], span[1] + step], type: dated ? 'date' : 'day' }}
        y={{ domain: yDomain }}
        legend={[
          { label: 'Reported', colour: LATER, shape: 'line' },
          { label: 'Forecast, 95% range', colour: INK, shape: 'box', opacity: 0.25 },
          ...SURPRISES.map(({ label, colour }) => ({ label, colour, shape: 'dot' as const })),
        ]}
        probe={{
          xs: tested,
          describe: (i) => ({
            title: `Week to ${formatDay(tested[i], dated)}`,
            rows: [
              { label: 'Reported', value: formatsOf(measure).exact(windows[i].observed) },
              {
                label: 'Forecast',
                value: formatsOf(measure).estimate(windows[i].median),
                detail: formatRange(windows[i].q025, windows[i].q975, formatsOf(measure).estimate),
              },
            ],
          }),
        }}
      >
        <Area
          xs={days}
          low={along(({ q025 }) => q025)}
          high={along(({ q975 }) => q975)}
          colour={INK}
          opacity={0.25}
        />
        <Line xs={days} ys={along(({ observed }) => observed)} colour={LATER} width={1.5} />
        {SURPRISES.map(({ surprise, colour }) => {
          const where = (value: (window: Scored) => number): number[] =>
            along((window) => (surpriseOf(window) === surprise ? value(window) : Number.NaN));
          return (
            <g key={surprise}>
              <Bars xs={days} ys={where(() => 0.025 * yDomain[1])} span={step} colour={colour} />
              <Dots
                xs={days}
                ys={where(({ observed }) => observed)}
                colour={colour}
                radius={days.length > 300 ? 2 : 3.2}
              />
            </g>
          );
        })}
        {interventions.map(({ day, label }, i) => (
          <Rule key={`${day} ${label}`} x={day} label={label} row={i % 4} dashed />
        ))}
      </Plot>
    </Figure>
  );
}
