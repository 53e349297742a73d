import { describe, expect, it } from 'vitest';
import { dailyTable, imported, outline, reading, workbook } from '../../../testing/import-files';
import { readFiles, UserFile } from '../read-files';

const COUNTS = [120, 70, 150, 90, 160, 110];

/** Six weeks of rows with each set of labels. */
const weekly = (header, labelSets, value = (i) => COUNTS[i]) =>
  dailyTable(header, 6, (date, i) => labelSets.map((labels) => [date, ...labels, value(i)].join()), 7);
const crossing = (ones, others) => ones.flatMap((one) => others.map((other) => [one, other]));

async function named(fileName, text, options = {}) {
  const file = new UserFile(fileName, new TextEncoder().encode(text));
  const { dataset, files } = await readFiles([{ file, options }], {});
  return dataset ? [dataset.disease, dataset.measure.name, dataset.measure.kind] : files[0].problem.message;
}

describe('the disease of a table', () => {
  const both = weekly(
    'week,Pathogen,Metric,Value',
    crossing(['COVID-19', 'RSV', 'Other'], ['Cases', 'Deaths']),
  );

  it('is that of the rows that were picked, whatever the file is called', async () => {
    expect(await named('covid.csv', both, { where: ['Pathogen=RSV'] })).toEqual(['rsv', 'cases', 'count']);
    expect(await named('covid.csv', both, { where: ['Pathogen=Other'] })).toEqual([
      'custom',
      'cases',
      'count',
    ]);
  });

  it('is none where several were added up', async () => {
    expect((await named('covid.csv', both, { where: ['Pathogen=*'] }))[0]).toBe('custom');
  });

  it.each([
    ['Erkrankung', 'ILI', 'influenza'],
    ['Disease', 'Pertussis', 'pertussis'],
    ['topic', 'SARS-CoV-2', 'covid-19'],
    ['pcr_target', 'fluav', 'influenza'],
    ['Town', 'Corona', 'custom'],
    ['Note', 'Figures for the years of the COVID-19 pandemic should be compared with some care', 'custom'],
  ])('with "%s" holding "%s" in every row is %s', async (column, label, disease) => {
    expect((await named('export.csv', weekly(`week,${column},cases`, [[label]])))[0]).toBe(disease);
  });

  it('is that of its sheet or file under a heading for a whole report', async () => {
    const text = weekly('week,cases', [[]]);
    expect((await named('rsv.csv', `Influenza and RSV this week\n${text}`))[0]).toBe('rsv');
    const rows = text.split('\n').map((row) => row.split(','));
    expect((await imported(workbook({ RSV: [['Influenza report'], ...rows] }))).disease).toBe('rsv');
  });

  it('is the count column’s before that of a label', async () => {
    const text = weekly('week,Programme,RSV cases', [['COVID-19 response']]);
    expect((await named('export.csv', text))[0]).toBe('rsv');
  });
});

describe('what is measured', () => {
  it.each([
    ['Outcome,Value', 'Hospitalizations', 'admissions', 'count'],
    ['Unit,Value', 'Rate per 100000', 'rates', 'rate'],
    ['Unit,Value', 'Percent', 'percentages', 'share'],
    ['Surveillance Network,Weekly Rate', 'FluSurv-NET', 'admission rates', 'rate'],
    ['Source,Count', 'Records of the county hospital', 'cases', 'count'],
    ['Category,Count', 'Active TB', 'cases', 'count'],
    ['Outcome,Cases', 'Hospitalized', 'cases', 'count'],
  ])('under "%s" with the label "%s" is %s', async (columns, label, noun, kind) => {
    expect((await named('export.csv', weekly(`week,${columns}`, [[label]]))).slice(1)).toEqual([noun, kind]);
  });

  it.each([
    ['ARE_Konsultationsinzidenz', 'rates', 'rate'],
    ['SARI_Hospitalisierungsinzidenz', 'admission rates', 'rate'],
    ['ICUHDUadmissionRateByWeek', 'admission rates', 'rate'],
    ['ILIconsultationrate', 'rates', 'rate'],
    ['ED visits for influenza', 'emergency visits', 'count'],
    ['Taux de passages aux urgences', 'emergency visit rates', 'rate'],
    ['Admissions from the emergency department', 'admissions', 'count'],
    ['RSV gc/L', 'concentrations', 'rate'],
    ['SARS-CoV-2 viral load', 'concentrations', 'rate'],
    ['GC cases', 'cases', 'count'],
    ['Confirmed cases in hospital', 'patient numbers', 'stock'],
    ['Aktuell Erkrankte', 'active cases', 'stock'],
    ['percent_ili', 'percentages with flu-like illness', 'share'],
    ['percent_absent', 'absence rates', 'share'],
    ['care_home_outbreaks', 'outbreaks', 'count'],
    ['Cases linked to outbreaks', 'cases', 'count'],
    ['Encounter Count', 'cases', 'count'],
    ['Deaths in hospital', 'deaths', 'count'],
    ['moderate cases', 'cases', 'count'],
  ])('in a column "%s" is %s', async (column, noun, kind) => {
    expect((await named('export.csv', weekly(`week,${column}`, [[]]))).slice(1)).toEqual([noun, kind]);
  });

  it.each([
    ['Weekly RSV hospitalizations', 'rsv', 'admissions'],
    ['Mercy Hospital influenza surveillance', 'influenza', 'cases'],
    ['Measles cases, hospitalizations and deaths', 'measles', 'cases'],
  ])('under the heading "%s" is %s %s', async (heading, disease, noun) => {
    const text = `${heading}\nSource: the county\n\n${weekly('Week ending,Count', [[]])}`;
    expect(await named('export.csv', text)).toEqual([disease, noun, 'count']);
  });

  it.each([
    ['ILI consultation rate per 100000 by county and week', 'rate'],
    ['Influenza test positivity', 'share'],
    ['Beds occupied by flu patients', 'stock'],
    ['Influenza cases and rates', 'count'],
    ['Current season', 'count'],
    ['Cases from 95% of laboratories', 'count'],
  ])('in a column for each place, under "%s", is a %s', async (heading, kind) => {
    const text = `${heading}\n${weekly('Week ending,Adams,Brown', [[2]])}`;
    expect((await named('export.csv', text))[2]).toBe(kind);
  });

  it('does not add up ages that the heading calls rates', async () => {
    const text = `ILI rates by age\n${weekly('Week ending,0-17,18+', [[7]])}`;
    expect(await named('export.csv', text)).toMatch(/A rate cannot be added up over columns/);
  });

  it('takes a unit or a way of counting for what it is, and not for a region', async () => {
    const rows = (header, first, second) =>
      dailyTable(header, 6, (date, i) => [`${date},${first},${COUNTS[i]}`, `${date},${second},${i + 1}`], 7);
    const counts = { All: `2021-03-13/7: ${COUNTS.join(' ')}` };
    expect(outline(await imported(rows('week,Unit,Value', 'Count', 'Percent')))).toEqual(counts);
    expect(outline(await imported(rows('week,Basis,cases', 'Weekly', 'Season to date')))).toEqual(counts);
    const { measure } = await imported(rows('week,Unit,Value', 'Count', 'Percent'), {
      where: ['Unit=Percent'],
    });
    expect(measure).toMatchObject({ kind: 'share', unit: '%' });
  });

  it('goes by the name of the sheet that was chosen', async () => {
    const rows = weekly('week,Count', [[]])
      .split('\n')
      .map((row) => row.split(','));
    const book = workbook({ 'Flu cases': rows, 'RSV hospitalizations': rows });
    expect(await imported(book, { sheet: '2' })).toMatchObject({
      disease: 'rsv',
      measure: { name: 'admissions' },
    });
  });

  it('keeps a hospital’s units as its regions', async () => {
    const text = weekly('week,Unit,Count', [['ICU'], ['Ward A'], ['Ward B']]);
    expect(Object.keys(outline(await imported(text)))).toEqual(['ICU', 'Ward A', 'Ward B']);
  });

  it('takes smooth fractions of hospitalisations for a rate, and not for patients in hospital', async () => {
    const text = dailyTable(
      'week,hospitalizations',
      30,
      (date, i) => `${date},${(3.05 + Math.sin(i / 3)).toFixed(2)}`,
      7,
    );
    expect(await named('export.csv', text)).toEqual(['custom', 'admission rates', 'rate']);
  });

  it('takes those hospitalised for a stock where admissions stand beside them', async () => {
    const text = weekly('week,Total Admissions,Total Patients Hospitalized', [[7]]);
    const { files } = await reading(text, { 'count-column': 'Total Patients Hospitalized' });
    expect(files[0].decisions.find(({ option }) => option === 'kind').value).toBe('stock');
  });
});

describe('a dashboard’s export', () => {
  it('is of the disease in the filters below it', async () => {
    const text = `${weekly('week,Count of Case ID', [[]])}\n"Applied filters:\nDisease is Pertussis\nCounty is Adams"`;
    expect(await named('data.csv', text)).toEqual(['pertussis', 'cases', 'count']);
  });

  it('is of the disease whose types add up to its total', async () => {
    const typed = (rest) =>
      weekly('week,Flu A,Flu B,Total', [[]], (i) => [COUNTS[i], i, COUNTS[i] + i + rest]);
    expect((await named('data.csv', typed(0)))[0]).toBe('influenza');
    expect((await named('data.csv', typed(30)))[0]).toBe('custom');
  });

  it('has no new counts in a sum of the last four weeks', async () => {
    expect((await named('data.csv', weekly('week,Cases in last 4 weeks', [[]])))[2]).toBe('rate');
  });

  it.each([
    ['a row limit', dailyTable('date,cases', 1000, (date, i) => `${date},${COUNTS[i % 6]}`)],
    ['its own warning', `${weekly('week,cases', [[]])}Exported data exceeded the allowed volume.\n`],
  ])('may be cut short, going by %s', async (_, text) => {
    expect(JSON.stringify((await reading(text)).files[0].notices)).toMatch(/cut.* short/);
  });
});
