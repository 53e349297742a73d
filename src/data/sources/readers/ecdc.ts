import type { Day } from '../../days';
import { weekEnd } from '../../import/cells/weeks';
import type { Measure, Measured } from '../../measures';
import { dayAt, type Series } from '../../series';
import type { Contents } from '../contents';
import { type Download, type Downloads, FileFault } from '../files';
import { settlerFor } from '../repeats';
import { byName, entryOf, gridOver, onGrid } from '../reports';
import { eachRow } from '../table';

/** A country's influenza-like illness or, where it does not report that, its acute respiratory infections. */
const CONSULTATIONS: Measure = { name: 'consultations', kind: 'rate' };

const ILLNESSES = new Map([
  ['ILIconsultationrate', { short: 'ILI', long: 'influenza-like illness', disease: 'influenza' as const }],
  ['ARIconsultationrate', { short: 'ARI', long: 'acute respiratory infection', disease: 'custom' as const }],
]);

const PER_100 = 'per 100 consultations';
const UNITS = new Map([
  ['Cyprus', PER_100],
  ['Luxembourg', PER_100],
  ['Malta', PER_100],
  ['Finland', 'per 100,000 consultations'],
]);

const TOTAL = 'total';

export function read(downloads: Downloads): Contents {
  const measures = new Map<string, Measure>();
  const countries = new Map<string, Map<Measure, Map<Day, number>>>();
  const settled = settlerFor(downloads.rates as Download);
  eachRow(downloads.rates, ['countryname', 'yearweek', 'indicator', 'age', 'value'], (row) => {
    const [illness, age] = [ILLNESSES.get(row.text('indicator')), row.text('age').toLowerCase()];
    if (!illness) return;
    const [year, week] = row.text('yearweek').split('-W').map(Number);
    const day = weekEnd(year, week, 'iso');
    if (day === undefined) throw row.fault(`has "${row.text('yearweek').slice(0, 30)}" in place of a week`);
    const name = `${illness.short} consultations${age === TOTAL ? '' : ` (age ${age})`}`;
    const measure = entryOf(
      measures,
      name,
      (): Measure => ({
        name,
        kind: 'rate',
        disease: illness.disease,
        breakdown: age !== TOTAL || undefined,
      }),
    );
    const own = entryOf(countries, row.text('countryname'), () => new Map());
    // No country goes a week without one acute respiratory infection, so that zero is a missing report.
    const value = row.number('value');
    const isMissing = value === 0 && illness.short === 'ARI' && age === TOTAL;
    const weeks = entryOf(own, measure, () => new Map<Day, number>());
    weeks.set(day, settled(weeks.get(day), isMissing ? Number.NaN : value));
  });

  const regions = [...countries].flatMap(([region, reports]): Series[] => {
    const others = [...reports]
      .map(([measure, weeks]): Measured => {
        const grid = gridOver(weeks.keys(), 7);
        return { measure, start: grid.start, values: onGrid(weeks, grid), fromCumulative: false };
      })
      .sort((a, b) => a.measure.name.localeCompare(b.measure.name, 'en', { numeric: true }));
    const endOf = ({ start, values }: Measured): Day => dayAt({ start, step: 7 }, values.length - 1);
    const totals = [...ILLNESSES.values()].flatMap((illness) => {
      const total = others.find(({ measure }) => measure.name === `${illness.short} consultations`);
      return total ? [{ illness, total }] : [];
    });
    const latest = Math.max(...totals.map(({ total }) => endOf(total)));
    const chosen = totals.find(({ total }) => endOf(total) > latest - 365);
    if (!chosen) return [];
    const { illness, total } = chosen;
    const credit = `ECDC, ERVISS: rates ${UNITS.get(region) ?? 'per 100,000 people'}, with “consultations” for ${illness.long}`;
    const own = { ...total, values: total.values.slice(), measure: CONSULTATIONS };
    return [{ region, level: 'country', step: 7, credit, disease: illness.disease, ...own, others }];
  });
  if (regions.length === 0) throw new FileFault(downloads.rates as Download, 'has no rates of consultations');
  regions.sort(byName);
  const defaultRegion = regions.find(({ region }) => region === 'Belgium')?.region;
  return {
    measure: CONSULTATIONS,
    dated: true,
    disease: 'influenza',
    climate: 'north',
    defaultRegion,
    regions,
  };
}
