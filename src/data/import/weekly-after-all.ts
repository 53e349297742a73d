// A table of one date does not show its period, and is taken as daily. Beside others, it may turn out to be a week's.
import { entriesOf, revisionsOf } from '../as-of';
import type { Day } from '../days';
import type { Measured } from '../measures';
import { type Dataset, dayAt, type Series } from '../series';
import type { Decisions } from './decisions';

const isDaily = ({ regions }: Dataset): boolean => regions[0].step === 1;

/** Whether some were read as daily, though all their dates are whole weeks apart. */
function areWeeksApart(datasets: Dataset[]): boolean {
  const days = new Set<Day>();
  const first = datasets[0].regions[0].start;
  for (const series of datasets.flatMap(({ regions }) => regions)) {
    for (const [i, value] of series.values.entries()) {
      const day = dayAt(series, i);
      if ((day - first) % 7 === 0) days.add(day);
      else if (i === 0 || !Number.isNaN(value)) return false;
    }
  }
  return days.size > 1 && datasets.some(isDaily);
}

function everySeventh(measured: Measured): Measured {
  const { values, revisions, incomplete } = measured;
  const entries = entriesOf(measured, 0, 0).filter(({ index }) => index % 7 === 0);
  return {
    ...measured,
    values: values.filter((_, i) => i % 7 === 0),
    incomplete: incomplete?.filter((i) => i % 7 === 0).map((i) => i / 7),
    revisions: revisions && {
      ...revisions,
      ...revisionsOf(
        entries.map((entry) => ({ ...entry, index: entry.index / 7 })),
        revisions.through,
      ),
    },
  };
}

function asWeekly(dataset: Dataset): Dataset {
  if (!isDaily(dataset)) return dataset;
  const regions = dataset.regions.map(
    (series): Series => ({
      ...series,
      ...everySeventh(series),
      step: 7,
      others: series.others.map(everySeventh),
    }),
  );
  return { ...dataset, regions };
}

/** What puts each of the datasets on the grid that they have together. */
export function commonGrid(datasets: Dataset[], decisions: Decisions): (dataset: Dataset) => Dataset {
  if (datasets.length < 2 || !areWeeksApart(datasets)) return (dataset) => dataset;
  decisions.options = { ...decisions.options, period: 'week' };
  for (const decision of decisions.made) if (decision.option === 'period') decision.value = 'week';
  decisions.note('The dates are whole weeks apart, so the counts were taken as weekly.', 'period');
  return asWeekly;
}
