// Exports of case registers and laboratories: Maven, NBS, REDCap, electronic reports, death certificates.
import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { imported, outline, reading, refusal } from '../../testing/import-files';
import { knownAsOf } from '../as-of';
import { formatIsoDay, isoDay } from '../days';
import { disclosureOf } from '../disclosure';
import { totalOf } from '../sum-series';

const FIRST = isoDay('2021-03-13');
const dateOf = (day) => formatIsoDay(FIRST + day);
/** 60 people, three a day. Each may have several rows. */
const list = (names, rowsOf) =>
  [names, ...range(60).flatMap((i) => [rowsOf(i, dateOf(Math.floor(i / 3)))].flat())].join('\n');
const total = async (text, options) => totalOf((await imported(text, options)).regions[0].values);
const noticesOf = async (text, options) =>
  (await reading(text, options)).files[0].notices.map((notice) => notice.text).join('\n');
const choices = async (text) => (await refusal(text)).question.choices.map(({ value }) => value);
const result = (isPositive) => (isPositive ? 'Detected' : 'Not detected');

describe('the date on which a record came in', () => {
  const entered = (name, dayOf) =>
    list(`Case ID,Event Date,${name}`, (i, date) => `c${i},${date},${dateOf(dayOf(Math.floor(i / 3)))}`);

  it.each(['Create Date', 'createdAt', 'DtCreate', 'INV_RPT_DT', 'PHC_ADD_TIME', 'Investigation Start Date'])(
    'is known under %s',
    async (name) => {
      const [series] = (await imported(entered(name, (day) => day + 4))).regions;
      expect(totalOf(knownAsOf(series, FIRST + 10, FIRST + 10).values)).toBe(21);
    },
  );

  it.each([
    ['is still empty in the latest rows', (day) => (day > 16 ? '' : dateOf(day + 2))],
    ['has a cell that is no date', (day) => (day === 3 ? 'not tested' : dateOf(day + 2))],
  ])('is none that %s', async (_, cellOn) => {
    const text = list(
      'Case ID,Onset Date,Result Date',
      (i, date) => `c${i},${date},${cellOn(Math.floor(i / 3))}`,
    );
    expect((await imported(text)).regions[0].revisions).toBeUndefined();
  });

  it('is not that of a move from another register', async () => {
    const { regions, measure } = await imported(entered('Create Date', (day) => 300 + (day % 2)));
    expect([regions[0].revisions, measure.datedByEvent]).toEqual([undefined, true]);
  });
});

describe('a laboratory’s rows', () => {
  /** A quarter have the infection. */
  const report = (main, other, otherResult) =>
    list('Accession,Collection Date,Test Name,Result', (i, date) => [
      `A${i},${date},${main},${result(i % 4 === 0)}`,
      `A${i},${date},${other},${otherResult(i)}`,
    ]);

  it.each([
    ['Orthopoxvirus DNA', 'RNase P', () => 'Detected'],
    ['Hepatitis A IgM', '"Hepatitis A Ab, total"', (i) => result(i % 2 === 0)],
    ['Dengue IgM', 'Dengue IgG', (i) => result(i % 2 === 1)],
    ['Influenza A RNA', 'Symptomatic', (i) => (i % 3 ? 'Yes' : 'No')],
  ])('count %s, and not %s', async (...tests) => {
    expect(await total(report(...tests))).toBe(15);
  });

  it('count IgG where it is asked for, is the only test, or is how a case is found', async () => {
    const isOther = (i) => result(i % 4 === 1);
    expect(await total(report('Dengue IgM', 'Dengue IgG', isOther), { where: ['Test Name=*'] })).toBe(30);
    expect(await total(report('Dengue IgG', 'Dengue IgG', isOther))).toBe(30);
    expect(await total(report('Pertussis PCR', 'Pertussis toxin IgG', isOther))).toBe(30);
  });

  it('do not take parapertussis for pertussis', async () => {
    expect(await choices(report('B. pertussis', 'B. parapertussis', () => 'Detected'))).toEqual([
      'B. pertussis',
      'B. parapertussis',
      '*',
    ]);
  });

  it('give way to a correction of the same test alone', async () => {
    const text = list('Accession,Collection Date,Target,Result,Result Status', (i, date) => [
      `A${i},${date},Influenza A,${result(i < 40)},Final`,
      `A${i},${date},Influenza B,Not detected,Final`,
      ...(i < 10 ? [`A${i},${date},Influenza A,Not detected,Corrected`] : []),
      ...(i >= 30 ? [`A${i},${date},Influenza B,Not detected,Corrected`] : []),
    ]);
    expect(await total(text)).toBe(30);
  });

  it('are placed where the patient lives', async () => {
    const text = list(
      'Accession,Collection Date,Patient County,Ordering Facility County,Performing Lab State',
      (i, date) =>
        `A${i},${date},${['Ash', 'Birch'][i % 2]},${['Elm', 'Fir', 'Oak'][i % 3]},${['NC', 'UT'][i % 5 ? 0 : 1]}`,
    );
    expect(Object.keys(outline(await imported(text)))).toEqual(['Ash', 'Birch']);
  });
});

describe('a register', () => {
  const withColumn = (name, cellOf) =>
    list(`record_id,onset_date,${name}`, (i, date) => `r${i},${date},${cellOf(i)}`);

  it.each(['disease', 'Condition Code'])('says that it counted every code in %s', async (name) => {
    expect(await noticesOf(withColumn(name, (i) => 1 + (i % 2)))).toContain(
      `whatever they have in "${name}"`,
    );
  });

  it('says that it counted every diagnosis, until it is filtered', async () => {
    const text = withColumn('Primary Dx', (i) => ['J10.1', 'U07.1'][i % 2]);
    expect(await noticesOf(text)).toContain('whatever they have in "Primary Dx"');
    expect(await noticesOf(text, { where: ['Primary Dx=J10.1'] })).not.toContain('whatever');
  });

  it('leaves out contacts and revoked cases by their class', async () => {
    const classes = ['CONFIRMED', 'PROBABLE', 'SUSPECT', 'CONTACT', 'REVOKED'];
    expect(await total(withColumn('Disease Classification Status', (i) => classes[i % 5]))).toBe(36);
  });

  it('counts the unconfirmed too, says so, and leaves them out on request', async () => {
    const text = list(
      'record_id,onset_date,lab_confirmed',
      (i) => `r${i},${dateOf(Math.floor(Math.sqrt(i)))},${i % 2}`,
    );
    expect(await noticesOf(text)).toContain('Rows with "0" in "lab_confirmed" counted');
    expect([await total(text), await total(text, { 'case-column': 'lab_confirmed' })]).toEqual([60, 30]);
  });

  it('is known by its dates of birth, whatever numbers it has', async () => {
    const text = list(
      'Onset,DOB,Hospital,Doses',
      (i, date) => `${date},${1950 + i}-01-15,${12_000 + (i % 2)},${i % 5}`,
    );
    expect(await total(text)).toBe(60);
  });
});

describe('a REDCap record', () => {
  it('has the class of its last event', async () => {
    const text = list('Record ID,Event Name,County,Onset date,Case status', (i, date) => [
      `${i + 1},Intake,Ash,${date},`,
      `${i + 1},Review,,,Suspect`,
      `${i + 1},Closeout,,,${i % 3 ? 'Confirmed' : 'Not a case'}`,
    ]);
    expect(await total(text)).toBe(40);
  });

  it('is a case if any of its tests was positive', async () => {
    const text = list('record_id,redcap_repeat_instrument,onset_date,pcr_result', (i, date) => [
      `${i + 1},,${date},`,
      ...[i % 4 === 0, i % 4 === 1].map((isPositive) => `${i + 1},labs,,${result(isPositive)}`),
    ]);
    expect(await total(text)).toBe(30);
  });

  it('takes nothing from its contacts, and keeps a positive result while another is pending', async () => {
    const text = list('record_id,redcap_repeat_instrument,onset_date,result', (i, date) => [
      `${i + 1},,${date},`,
      `${i + 1},labs,,${result(i % 4 === 0)}`,
      `${i + 1},labs,,Pending`,
      `${i + 1},contacts,,Detected`,
    ]);
    expect(await total(text)).toBe(15);
  });

  it('gives its place, and no other detail, to each of its weekly reports', async () => {
    const rows = ['Ash', 'Birch'].flatMap((county, k) => [
      `${k + 1},,${county},,,${31_000 + k}`,
      ...[9, 4, 7].map((count, week) => `${k + 1},weekly,,${dateOf(7 * week)},${count + k}`),
    ]);
    const text = ['record_id,redcap_repeat_instrument,county,week_ending,cases,income', ...rows].join('\n');
    expect((await imported(text)).regions[0].others).toEqual([]);
    expect(outline(await imported(text))).toEqual({
      Ash: '2021-03-13/7: 9 4 7',
      Birch: '2021-03-13/7: 10 5 8',
    });
  });
});

describe('death certificates', () => {
  it('are deaths by their date, which are registered late', async () => {
    const text = list(
      'File Number,Date of Death,Date Registered',
      (i, date) => `f${i},${date},${dateOf(Math.floor(i / 3) + 2)}`,
    );
    const { measure, regions } = await imported(text);
    expect([measure.name, regions[0].start, Boolean(regions[0].revisions)]).toEqual(['deaths', FIRST, true]);
  });

  it('are not taken for a list in which survivors have a placeholder', async () => {
    const text = list(
      'Case ID,Report Date,Date of Death',
      (i, date) => `c${i},${date},${i % 10 ? '1900-01-01' : date}`,
    );
    expect([(await imported(text)).measure.name, await total(text)]).toEqual(['cases', 60]);
  });

  it('are not dated by the parts of a date of birth', async () => {
    const text = list(
      'FILENO,DOB_YR,DOB_MO,DOB_DY,DOD_YR,DOD_MO,DOD_DY,AGE',
      (i, date) => `${i + 1},${1930 + i},1,15,${date.split('-').map(Number)},${91 - i}`,
    );
    const { measure, regions } = await imported(text);
    expect([measure.name, regions[0].start, totalOf(regions[0].values)]).toEqual(['deaths', FIRST, 60]);
  });
});

it('dates the weeks of a Tableau crosstab by their end', async () => {
  const text = [
    `,${range(4).map(() => 'Week of Onset Date')}`,
    `County,${range(4).map((week) => dateOf(1 + 7 * week))}`,
    'Ash,9,4,7,5',
    'Birch,3,8,2,6',
  ].join('\n');
  expect(outline(await imported(text)).Ash).toBe('2021-03-20/7: 9 4 7 5');
});

describe('what is typed once in place of a town', () => {
  const objections = async (label) => {
    const text = list(
      'Case ID,Onset,City',
      (i, date) => `c${i},${date},"${i === 7 ? label : ['Selah', 'Yakima'][i % 2]}"`,
    );
    return disclosureOf(await imported(text)).objections;
  };

  it.each(['Selah - staying with aunt Olga Zabrowski', 'c/o Zabrowski', 'PO Box 4417', '03/14/2019'])(
    'does not go out: %s',
    async (label) => expect(await objections(label)).toEqual([expect.stringContaining(label)]),
  );

  it.each([
    'Selah, WA',
    'Zillah, Washington',
    'Tieton, Yakima',
    'Mother Lode',
    'Sisters',
    'Assisted Living at Cedar Ridge',
    'Tijuana, Mexico',
    'Out of county',
  ])('goes out: %s', async (label) => expect(await objections(label)).toEqual([]));

  it('gets a warning where it may be a name, and no place where it is the row’s own', async () => {
    const textWith = (surname) =>
      list('Case ID,Onset,First Name,Last Name,City', (i, date) =>
        i === 7
          ? `c7,${date},Tyrell,${surname},"Quillfeather, Tyrell"`
          : `c${i},${date},Ann,Selah,${['Selah', 'Yakima'][i % 2]}`,
      );
    expect(disclosureOf(await imported(textWith('Other'))).warnings).toEqual([
      expect.stringContaining('Quillfeather'),
    ]);
    expect(Object.keys(outline(await imported(textWith('Quillfeather'))))).toEqual([
      'Selah',
      'Unassigned',
      'Yakima',
    ]);
  });
});
