import { type Cell, toCsv } from '../csv-export';
import { dayToText } from '../days';
import { type Dataset, dayAt, type Series } from '../series';
import { entryOf } from '../sources/reports';

type Field = [name: string, value: (series: Series, index: number) => Cell];

const CASES: Field = ['cases', ({ cases }, i) => cases[i]];

/** The names say "new", so that the file reads back without a guess. */
function allFields({ regions, measure }: Dataset): Field[] {
  const signals = new Set(regions.flatMap((series) => Object.keys(series.signals ?? {})));
  const optional: [boolean, Field][] = [
    [regions.some(({ deaths }) => deaths), ['new_deaths', ({ deaths }, i) => deaths?.[i]]],
    [regions.some(({ recovered }) => recovered), ['new_recovered', ({ recovered }, i) => recovered?.[i]]],
    [regions.some(({ population }) => population), ['population', ({ population }) => population]],
  ];
  return [
    [`new_${measure}`, CASES[1]],
    ...optional.flatMap(([present, field]) => (present ? [field] : [])),
    ...[...signals].map((name): Field => [name, (series, i) => series.signals?.[name]?.[i]]),
  ];
}

/** A long table of new counts per period, in one piece for each region, as it may outgrow a string. */
export function* seriesCsv(dataset: Dataset, columns: 'cases' | 'all'): Generator<string> {
  const fields = columns === 'all' ? allFields(dataset) : [CASES];
  const dates = new Map<number, string>();
  const dateText = (day: number): string => entryOf(dates, day, () => dayToText(day, dataset.dated));
  yield toCsv([['region', 'date', ...fields.map(([name]) => name)]]);
  for (const series of dataset.regions) {
    yield toCsv(
      Array.from(series.cases, (_, i) => [
        series.region,
        dateText(dayAt(series, i)),
        ...fields.map(([, value]) => value(series, i)),
      ]),
    );
  }
}
