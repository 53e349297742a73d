import type { ReactNode } from 'react';
import type { Table } from '../../charts/DataTable';
import { Figure } from '../../charts/Figure';
import { capitalise } from '../../charts/format';
import { formatDay } from '../../data/days';
import { listed } from '../../data/import/decisions';
import type { Measure } from '../../data/measures';
import { lastDay } from '../../data/series';
import type { FitRequest } from '../../engine/request';
import { type RegionGroup, shortName } from '../../evaluation/groups';
import { useParam } from '../../state/view';
import { Segmented } from '../common/controls/Segmented';
import { levelName } from '../common/level-name';
import { batchSource } from '../common/status/batch-source';
import { Loading } from '../common/status/States';
import { isCurrent } from '../common/tense';
import { RATES } from './colouring';
import { RegionMap } from './RegionMap';
import { answerOf, endsEarlier, lastFittedDay, nextWeekPer100k, type Row, sparkWeeks } from './rows';
import { MOST_MULTIPLES, SmallMultiples } from './SmallMultiples';
import { useGeography } from './use-geography';
import { levelTitle } from './wording';

type Rate = keyof typeof RATES;

interface Props {
  request: FitRequest;
  group: RegionGroup;

  summary: string;
  busy: boolean;
  rows: readonly Row[];
  shown: readonly Row[];
  selected?: string;
  highlighted?: string;
  onSelect(region: string | undefined): void;
  /** Stands beside the map. */
  card: ReactNode;
}

function tableOf(rows: readonly Row[]): Table {
  const none = Number.NaN;
  return {
    columns: ['Region', 'Trend', 'Week ahead', 'Week ahead per 100,000', 'Infectious per 1,000', 'Level'],
    rows: rows.map((row) => {
      const answer = answerOf(row);
      const figures = [answer?.nextWeek.median, nextWeekPer100k(row), RATES.infectious.of(row)];
      return [
        row.series.region,
        answer?.shown ?? 'no answer',
        ...figures.map((value) => value ?? none),
        levelName(row.finding?.level) ?? '',
      ];
    }),
  };
}

/** The regions as a map, or as small charts where they are on none. */
export function Overview({ request, group, summary, busy, card, ...linked }: Props): ReactNode {
  const { dataset, asOf } = request;
  const { rows, shown } = linked;
  const [display, setDisplay] = useParam('display', 'trend');
  const { status, geography } = useGeography(group.regions, dataset.outlines);
  if (status === 'loading') return <Loading label="Drawing the regions" />;

  const rates = (Object.keys(RATES) as Rate[]).filter((name) =>
    rows.some((row) => RATES[name].of(row) !== undefined),
  );
  const rate = rates.find((name) => name === display);
  const hasLevels = rows.some(({ finding }) => finding?.level);
  const shows = rate ?? (hasLevels && display === 'level' ? display : 'trend');
  const options = [
    { value: 'trend', label: 'Trend' },
    ...(hasLevels ? [{ value: 'level', label: 'Level' }] : []),
    ...rates.map((value) => ({ value, label: RATES[value].label })),
    { value: 'curves', label: 'Curves' },
  ];
  const value = display === 'curves' ? display : shows;
  const controls = geography && (
    <Segmented label="Show" value={value} options={options} onChange={setDisplay} />
  );
  const text = {
    level: 2 as const,
    source: batchSource(request, group.regions),
    summary,
    busy,
    controls,
    table: () => tableOf(shown),
  };

  if (!geography || display === 'curves') {
    const beyond =
      shown.length > MOST_MULTIPLES &&
      `These are the table’s first ${MOST_MULTIPLES}; sort or filter it to see others.`;
    return (
      <Figure
        {...text}
        name="region-curves"
        title={`The last ${sparkWeeks(group.regions[0])} weeks, and the next`}
        subtitle={`Weekly ${dataset.measure.name}, each on its own scale. The number is the projection for the week ahead, shaded with its 95% range.`}
        note={status === 'failed' ? 'The map did not download, so these charts stand in for it.' : beyond}
      >
        <SmallMultiples rows={shown} parent={group.parent} asOf={asOf} />
      </Figure>
    );
  }

  const unmapped = rows
    .map(({ series }) => series.region)
    .filter((region) => !geography.byRegion.has(region));
  const latest = lastFittedDay(rows);
  const late = rows.flatMap(({ series, finding }) =>
    dataset.dated && finding && endsEarlier(finding, latest) ? shortName(series.region, group.parent) : [],
  );
  const doubtful = rows.flatMap(({ series, finding }) =>
    shows === 'level' && finding?.level?.span ? shortName(series.region, group.parent) : [],
  );
  const notes = [
    doubtful.length > 0 && `The level is in doubt in ${listed(doubtful)}.`,
    late.length > 0 && `By an earlier week than the rest: ${listed(late)}.`,
    unmapped.length > 0 && `In the table, but not on this map: ${listed(unmapped)}.`,
  ];
  const past = asOf !== undefined || !isCurrent(dataset, lastDay(group.regions[0]));
  const [are, is] = past ? ['were', 'was'] : ['are', 'is'];
  const titleOf = ({ name }: Measure): string => {
    if (rate) return `Where ${rate === 'next' ? `${name} ${are}` : `infection ${is}`} most common`;
    if (shows !== 'level') return `Where ${name} ${are} rising and falling`;
    return levelTitle(rows, name, are, group.parent);
  };
  const title = titleOf(dataset.measure);
  return (
    <div className="regions-overview">
      <Figure
        {...text}
        name="region-map"
        title={title}
        subtitle={
          rate
            ? capitalise(`${rate === 'next' ? dataset.measure.name : 'people'} ${RATES[rate].unit}`)
            : `${shows === 'level' ? 'Level for each place' : 'Trend'} ${asOf === undefined ? 'in the latest reports' : `as of ${formatDay(asOf, dataset.dated)}`}. Choose a ${group.level} for its figures`
        }
        note={notes.filter(Boolean).join(' ')}
      >
        <RegionMap key={group.id} {...linked} label={title} geography={geography} shows={shows} />
      </Figure>
      {card}
    </div>
  );
}
