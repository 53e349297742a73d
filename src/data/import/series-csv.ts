import { toCsv } from '../csv-export';
import { dayToText } from '../days';
import { type Dataset, dayAt, type Series } from '../series';
import { entryOf } from '../sources/reports';

type Field = [name: string, value: (series: Series, index: number) => number | undefined];

const CASES: Field = ['cases', ({ cases }, i) => cases[i]];

const numberCell = (value: number | undefined): string => (Number.isFinite(value) ? `,${value}` : ',');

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
  const dateCell = (day: number): string =>
    dates.get(day) ?? entryOf(dates, day, () => `,${dayToText(day, dataset.dated)}`);
  yield toCsv([['region', 'date', ...fields.map(([name]) => name)]]);
  for (const series of dataset.regions) {
    // Only the name needs escaping, and doing that once is most of the speed over millions of rows.
    const name = toCsv([[series.region]]).slice(0, -1);
    let text = '';
    for (let i = 0; i < series.cases.length; i++) {
      text += name + dateCell(dayAt(series, i));
      for (const [, valueAt] of fields) text += numberCell(valueAt(series, i));
      text += '\n';
    }
    yield text;
  }
}
