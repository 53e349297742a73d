import { toCsv } from '../csv-export';
import { dayToText } from '../days';
import type { Kind, Measure } from '../measures';
import { measuresOf } from '../other-measures';
import { type Dataset, dayAt, type Series } from '../series';
import { entryOf } from '../sources/reports';

type Field = [name: string, value: (series: Series, index: number) => number | undefined];

const CASES: Field = ['cases', ({ values }, i) => values[i]];

const numberCell = (value: number | undefined): string => (Number.isFinite(value) ? `,${value}` : ',');

const PREFIXES: Record<Kind, string> = {
  count: 'new_',
  rate: 'rate_of_',
  share: 'share_of_',
  stock: 'current_',
};

function otherField(name: string, measure: Measure): Field {
  return [
    name,
    (series, i) => {
      const other = series.others.find((each) => each.measure === measure);
      return other?.values[i + (series.start - other.start) / series.step];
    },
  ];
}

/** The names say what kind the numbers are, so that the file reads back without a guess. */
function allFields(dataset: Dataset): Field[] {
  const [own, ...others] = measuresOf(dataset);
  const outcomes = (['deaths', 'recovered'] as const).flatMap((role) =>
    others.filter((measure) => measure.role === role).map((measure) => otherField(`new_${role}`, measure)),
  );
  const population: Field[] = dataset.regions.some((series) => series.population)
    ? [['population', (series) => series.population]]
    : [];
  const rest = others.filter(
    ({ role, breakdown }) => role !== 'deaths' && role !== 'recovered' && !breakdown,
  );
  return [
    [PREFIXES[own.kind] + own.name, CASES[1]],
    ...outcomes,
    ...population,
    ...rest.map((measure) => otherField(measure.name, measure)),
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
    for (let i = 0; i < series.values.length; i++) {
      text += name + dateCell(dayAt(series, i));
      for (const [, valueAt] of fields) text += numberCell(valueAt(series, i));
      text += '\n';
    }
    yield text;
  }
}
