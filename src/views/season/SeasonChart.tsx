import { max } from 'd3-array';
import type { ReactNode } from 'react';
import { roundDomain } from '../../charts/axes/domains';
import { useFrame } from '../../charts/axes/frame';
import { Figure } from '../../charts/Figure';
import { capitalise } from '../../charts/format';
import { Area } from '../../charts/marks/Area';
import { BAND_OPACITY, Fan } from '../../charts/marks/Fan';
import type { LegendItem } from '../../charts/marks/Legend';
import { Line } from '../../charts/marks/Line';
import { describeValues, formatsOf } from '../../charts/measure-format';
import { Plot } from '../../charts/Plot';
import { LATER, seriesColour } from '../../charts/palette';
import { between, daysOf, type FanLayer, type ValueLayer } from '../../charts/time/layers';
import { timeProbe, timeTable } from '../../charts/time/time-readout';
import { type Day, weekEnding, YEAR_DAYS, yearOf } from '../../data/days';
import { LEVEL_NAMES } from '../../data/measures';
import { type Series, totalBetween } from '../../data/series';
import type { SeasonOutlook } from '../../engine/season';
import type { Levels } from '../../observation/levels';
import type { Interval } from '../../stats/interval';
import { isFillingIn } from '../common/expected-end';
import { levelName, levelProviso } from '../common/level-name';
import { placeName } from '../outlook/answer/wording';
import { comesInBatches, spreadBatches } from '../outlook/figures/batches';
import type { Outlook } from '../outlook/use-outlook';

export interface SeasonChartProps {
  outlook: Outlook;
  /** The last day fitted. */
  to: Day;
  source: string;
  busy: boolean;
}

/** Without a season's paths, the weeks shown before and after the last report. */
const WEEKS = { before: 30, after: 21 };
/** The outer range may stretch the axis to this many times the rest. */
const RANGE_ROOM = 2;
const MOST_EARLIER = 5;
const EARLIER = 'var(--line-strong)';
const AHEAD = seriesColour(0);

/** The weeks of so many years ago, moved onto this season's dates. */
function weeksOf(series: Series, start: Day, length: number, yearsAgo: number): ValueLayer {
  const back = 7 * Math.round((yearsAgo * YEAR_DAYS) / 7);
  const values = Array.from({ length }, (_, week) =>
    totalBetween(series, ...weekEnding(start + 7 * week - back)),
  );
  const [from, until] = [start, start + 7 * (length - 1)].map((day) => yearOf(day - back));
  const label =
    yearsAgo === 0 ? 'This season' : from === until ? String(from) : `${from}–${String(until).slice(2)}`;
  return { kind: 'line', start, step: 7, values, label, colour: yearsAgo === 0 ? LATER : EARLIER };
}

export function SeasonChart({
  outlook,
  to,
  source,
  busy,
  levels,
  season,
  lastWeek,
}: SeasonChartProps & { levels?: Levels; season?: SeasonOutlook; lastWeek?: Interval }): ReactNode {
  const { dataset, main, past } = outlook;
  const { exact, estimate, tick } = formatsOf(dataset.measure);
  const { start, length } = season?.weeks ?? {
    start: to - 7 * WEEKS.before,
    length: WEEKS.before + WEEKS.after + 1,
  };
  const span: [Day, Day] = [start, start + 7 * (length - 1)];
  const reports = comesInBatches(main.known) ? spreadBatches(main.known) : main.known;
  const [reported, ...years] = Array.from({ length: MOST_EARLIER + 1 }, (_, ago) => ({
    ...weeksOf(reports, start, length, ago),
    format: exact,
  }));
  // A week that was left out as incomplete, or is still filling in, would pass for a fall.
  const known = between(reported, start, to);
  const own = isFillingIn(known.values[known.values.length - 1], lastWeek)
    ? between(known, start, to - 7)
    : known;
  const earlier = years.filter(({ values }) => Array.from(values).some(Number.isFinite));
  const fan =
    season &&
    between<FanLayer>(
      { kind: 'fan', label: 'Projection', band: season.weeks, levels: [50, 80], colour: AHEAD },
      to,
      span[1],
    );
  const layers = [own, ...(fan ? [fan] : []), ...earlier];
  const thresholds = levels?.thresholds ?? [];
  const highest = max([
    ...[own, ...earlier].flatMap(({ values }) => Array.from(values)),
    ...Array.from(fan?.band.q75 ?? []),
    ...thresholds.slice(0, 3),
  ]);
  const outer = Math.min(max(Array.from(fan?.band.q90 ?? [])) ?? 0, RANGE_ROOM * (highest ?? 0));
  const domain = roundDomain([0, Math.max(outer, 1.1 * (highest || 1))]);
  const [level, proviso] = [levelName(levels), levelProviso(levels)];
  const title = level
    ? `The level ${past ? 'was' : 'is'} ${level} for ${placeName(main.series.region)}${proviso ? `, ${proviso}` : ''}`
    : 'The course of this season';
  const legend: LegendItem[] = [
    { label: 'This season', colour: LATER, shape: 'line' },
    ...(fan
      ? [
          {
            label: 'Projection, 50% and 80% ranges',
            colour: AHEAD,
            shape: 'box',
            opacity: BAND_OPACITY,
            nested: 2,
          } as const,
        ]
      : []),
    ...(earlier.length > 0 ? [{ label: 'Earlier seasons', colour: EARLIER, shape: 'line' } as const] : []),
  ];
  const begins = thresholds.map(
    (threshold, i) => `${capitalise(LEVEL_NAMES[i + 1])} begins at about ${estimate(threshold)}.`,
  );
  return (
    <Figure
      name="season"
      subtitle={describeValues(main.series, 'week')}
      summary={[`${title}.`, ...begins].join(' ')}
      table={() => timeTable(layers, true)}
      {...{ title, source, busy }}
    >
      <Plot
        label={title}
        height={340}
        x={{ domain: span, type: 'date' }}
        y={{ domain, format: tick }}
        margin={{ right: levels ? 66 : 12 }}
        legend={legend}
        probe={{ ...timeProbe(layers, true, estimate), linked: false }}
        backdrop={levels && <LevelBands thresholds={thresholds} span={span} top={domain[1]} />}
      >
        {earlier.map((layer) => (
          <Line
            key={layer.label}
            xs={daysOf(layer)}
            ys={layer.values}
            colour={EARLIER}
            width={1.1}
            opacity={0.8}
          />
        ))}
        {fan && <Fan layer={fan} colour={AHEAD} />}
        <Line xs={daysOf(own)} ys={own.values} colour={LATER} width={2.4} />
      </Plot>
    </Figure>
  );
}

/** A band needs this many pixels for its name. */
const NAMED_FROM = 9;

function LevelBands({
  thresholds,
  span,
  top,
}: {
  thresholds: number[];
  span: Day[];
  top: number;
}): ReactNode {
  const { y, right } = useFrame();
  const edges = [0, ...thresholds, Infinity].map((edge) => Math.min(top, edge));
  return edges.slice(1).map((high, level) => {
    const low = edges[level];
    return (
      <g key={LEVEL_NAMES[level]} className="level-band">
        <Area
          xs={span}
          low={[low, low]}
          high={[high, high]}
          colour={seriesColour(3)}
          opacity={0.045 * level}
        />
        {y(low) - y(high) >= NAMED_FROM && (
          <text className="chart-note" x={right + 6} y={(y(low) + y(high)) / 2} dy="0.34em">
            {capitalise(LEVEL_NAMES[level])}
          </text>
        )}
      </g>
    );
  });
}
