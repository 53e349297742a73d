import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { drawPoisson } from '../../../stats/counts';
import { Rng } from '../../../stats/rng';
import { sum } from '../../../stats/summary';
import { imported, outline, reading, refusal } from '../../../testing/import-files';
import { formatIsoDay, isoDay } from '../../days';

const dateOf = (day) => formatIsoDay(isoDay('2021-03-13') + day);
/** The cells of each row, day by day. */
const list = (names, days, dates = 'Date') =>
  [
    `ID,${dates},${names}`,
    ...days.flatMap((rows, day) => rows.map((row, k) => `p${day}-${k},${dateOf(day)},${row}`)),
  ].join('\n');
const counts = async (text, options = {}) => outline(await imported(text, options)).All.split(': ')[1];
const choices = async (text) => (await refusal(text)).question.choices.map(({ value }) => value);

describe('which rows are cases', () => {
  it('lets no Ct overrule a result, nor a CT scan decide', async () => {
    const rows = ['Positive,22', 'Positive,Undetermined', 'Negative,Undetermined'];
    expect(await counts(list('Result,S gene Ct', [rows, rows]))).toBe('2 2');
    const targets = ['22,23', '25,Undetermined', '30,Undetermined'];
    expect(await counts(list('N gene Ct,S gene Ct', [targets, targets]), { layout: 'line-list' })).toBe(
      '3 3',
    );
    const others = ['24', '', '<20', 'Positive', 'Undetermined'];
    expect(await counts(list('Ct', [others, others]), { layout: 'line-list' })).toBe('4 4');
    const scans = ['0', '1', '0'];
    expect(await counts(list('Chest CT', [scans, scans]), { layout: 'line-list' })).toBe('3 3');
  });

  it('says that rows without an organism counted, and leaves them out once that column decides', async () => {
    const text = list('Organism', [
      ['RSV', '', ''],
      ['', 'RSV', 'RSV'],
    ]);
    const [{ notices }] = (await reading(text)).files;
    expect(notices.map((notice) => notice.text).join()).toContain(
      '3 rows with nothing in "Organism" counted',
    );
    expect([await counts(text), await counts(text, { 'case-column': 'Organism' })]).toEqual(['3 3', '1 2']);
  });

  it('counts confirmed, probable and suspected cases by their letters, also once the column is chosen', async () => {
    const text = list('Case class', [['C', 'P', 'N'], ['S', 'C', 'C', 'N'], ['P']]);
    expect([await counts(text), await counts(text, { 'case-column': 'Case class' })]).toEqual([
      '2 3 1',
      '2 3 1',
    ]);
  });

  it.each([
    ['Result', 'Detected', 'Not Detected', 'Inconclusive'],
    ['Lab result', 'POS', 'NEG', ''],
    ['Case Status', 'Probable', 'Not a Case', 'Ruled out'],
    ['Classification', 'Suspect', 'Does not meet case definition', 'Revoked'],
    ['Case Status', '1 - Confirmed', '4 - Not a case', '5. Discarded'],
    ['Case Status', 'Confirmed', 'Entered in error', 'Out of State'],
    ['Classification finale', 'Confirmé', 'Non cas', 'Non-cas'],
    [
      'Classification',
      ...['PROBABLE', 'NOT_A_CASE', 'DISCARDED'].map((end) => `LNG_CASE_CLASSIFICATION_${end}`),
    ],
    ['INV_CASE_STATUS', 'C', 'N', 'N'],
    ['Result', '260373001', '260415000', '419984006'],
    ['Result', 'DET', 'NOTDET', 'QNS'],
    ['N gene Ct', '24.6', 'Undetermined', '45'],
    ['Result', 'R', 'NR', 'Specimen rejected'],
    ['Status', 'Case', 'Close contact', 'Household contact'],
    ['Result', '+ve', '-ve', ''],
    ['Positive', 'x', '', ''],
    ['Result', '+', '-', ''],
    ['Result', 'P', 'N', 'I'],
    ['Result', '1', '0', ''],
    ['Result', '1', '0', 'Sample lost'],
    ['Positive', 'Yes', 'No', 'No'],
    ['is_positive', 'TRUE', 'FALSE', 'NA'],
    ['Result', 'Influenza A detected; B not detected', 'Influenza A RNA not detected', 'No virus detected'],
    ['Result', 'Gram-negative rods', 'Presumptive negative', 'None detected'],
    ['Case class', 'C', 'N', 'N'],
    ['Role', 'Case', 'Contact', 'Contact'],
  ])('goes by "%s"', async (name, yes, no, other) => {
    const text = list(name, [[yes, no, no], [yes, yes, other, no], [no]]);
    expect(await counts(text)).toBe('1 2 0');
    expect(await counts(text, { 'case-column': 'none' })).toBe('3 4 1');
    expect(await counts(text, { where: [`${name}=*`] })).toBe('3 4 1');
    expect(await counts(text, { where: [`${name}=${yes}`] })).toBe('1 2 0');
  });

  it('keeps the cases that have a dash for no test', async () => {
    expect(await counts(list('Result', [['Positive', '-'], ['-']]))).toBe('2 1');
  });

  it.each([
    ['Deleted', 'false', 'true'],
    ['RECSTATUS', '1', '0'],
    ['RECORD_STATUS_CD', 'ACTIVE', 'LOG_DEL'],
    ['Investigation_Status', 'Completed', 'Superceded'],
  ])('leaves out withdrawn records by %s, whatever their class', async (name, kept, gone) => {
    const days = [[`Confirmed,${kept}`, `Confirmed,${gone}`, `Not a case,${kept}`], [`Probable,${kept}`]];
    const text = list(`Case status,${name}`, days);
    expect([await counts(text), await counts(text, { where: [`${name}=*`] })]).toEqual(['1 1', '2 1']);
  });

  it('says which labels it counted without knowing them', async () => {
    const notices = async (name, labels) =>
      (await reading(list(name, [labels, labels]), { layout: 'line-list' })).files[0].notices.map(
        ({ text }) => text,
      );
    expect(await notices('CLASSI_FIN', ['10', '5'])).toEqual([
      expect.stringMatching(/"10" or "5" .* counted as cases/),
    ]);
    expect((await notices('Result', ['Positive', 'Negative', 'Haemolysed'])).join()).toMatch(
      /with "Haemolysed" in/,
    );
    expect(await notices('Case status', ['Confirmed', 'Probable', 'Suspect'])).toEqual([]);
  });

  it('asks whether an index case’s contacts are cases', async () => {
    expect(await choices(list('Role', [['Index case', 'Household contact'], ['Index case']]))).toEqual([
      'Role',
      'none',
    ]);
  });

  it.each(['Sample ID', 'Lab no'])(
    'counts each %s once a day, however many genes were found',
    async (name) => {
      const rows = range(30).flatMap((id) =>
        ['N', 'S'].map((gene) => `S${id % 15},${dateOf(Number(id >= 15))},${gene},Detected`),
      );
      const text = [`${name},Collection date,Gene,Result`, ...rows].join('\n');
      expect([await counts(text), await counts(text, { duplicates: 'sum' })]).toEqual(['15 15', '30 30']);
    },
  );

  it('counts a person once whose follow-ups name no place', async () => {
    const rows = range(12).flatMap((id) => [
      `${id},${dateOf(id % 3)},${id % 2 ? 'Ash' : 'Elm'}`,
      `${id},${dateOf(3)},`,
    ]);
    const { regions } = await imported(['Record ID,Date,County', ...rows].join('\n'), {
      duplicates: 'first',
    });
    expect(sum(regions.flatMap(({ values }) => [...values]))).toBe(12);
  });

  it('takes the state of a record for no place', async () => {
    const day = ['Ash,closed', 'Ash,under_investigation', 'Elm,closed'];
    const { regions } = await imported(list('County,workflow_state', [day, day, day, day]));
    expect(regions.map(({ region }) => region)).toEqual(['Ash', 'Elm']);
  });

  it('lets the status overrule a test', async () => {
    const days = [
      ['Confirmed,Positive', 'Probable,Negative'],
      ['Not a case,Positive', 'Probable,Negative'],
    ];
    expect(await counts(list('Status,Result', days))).toBe('2 1');
  });

  it('asks where the test may be of something else', async () => {
    const text = list('HIV status', [['Negative', 'Positive'], ['Negative']]);
    expect(await choices(text)).toEqual(['HIV status', 'none']);
  });

  it('asks which test of a panel, and takes the disease from the answer', async () => {
    const text = list('Flu A,Flu B,RSV', [
      ['POS,NEG,NEG', 'NEG,POS,NEG', 'NEG,NEG,POS'],
      ['POS,POS,NEG', 'NEG,NEG,NEG'],
    ]);
    expect(await choices(text)).toEqual(['Flu A', 'Flu B', 'RSV', 'Flu A+Flu B', 'none']);
    expect(await counts(text, { 'case-column': 'Flu A+Flu B' })).toBe('2 1');
    expect((await imported(text, { 'case-column': 'RSV' })).disease).toBe('rsv');
  });

  it('asks the same of a panel in ones and zeros', async () => {
    const text = list('flu_a,rsv,flu vaccine', [
      ['1,0,0', '0,1,1', '0,0,1'],
      ['1,0,0', '1,1,0'],
    ]);
    expect(await choices(text)).toEqual(['flu_a', 'rsv', 'none']);
    expect(await counts(text, { 'case-column': 'flu_a' })).toBe('1 2');
  });

  it('does not take a patient’s history for a test', async () => {
    expect(await counts(list('Tuberculosis,flu vaccine', [['Yes,No', 'No,Yes'], ['No,No']]))).toBe('2 1');
  });

  it('goes by any column of yes and no once it is named', async () => {
    const text = list('Meets definition', [
      ['Y', 'N', 'N'],
      ['Y', 'Y'],
    ]);
    expect(await counts(text)).toBe('3 2');
    expect(await counts(text, { 'case-column': 'Meets definition' })).toBe('1 2');
  });

  it('says when a patient has several specimens, and can count each patient once', async () => {
    const text = list('MRN', [['4101', '4177', '4230'], ['4101', '4302'], ['4177']]);
    const { files } = await reading(text);
    expect(files[0].notices.map(({ text }) => text)).toContain('Rows with the same "MRN" were added up.');
    expect(await counts(text)).toBe('3 2 1');
    expect(await counts(text, { duplicates: 'first' })).toBe('3 1 0');
  });

  it('counts emergency visits where those date the rows', async () => {
    const { measure } = await imported(list('Sex', [['F', 'M'], ['F']], 'ED Visit Date'));
    expect(measure.name).toBe('emergency visits');
  });

  it('asks which disease, and follows it to the end of the list', async () => {
    const text = list('Condition', [['Pertussis', 'Chlamydia', 'Pertussis'], ['Gonorrhea'], ['Chlamydia']]);
    expect(await choices(text)).toEqual(['Pertussis', 'Chlamydia', 'Gonorrhea', '*']);
    const dataset = await imported(text, { where: ['Condition=Pertussis'] });
    expect([outline(dataset).All, dataset.disease]).toEqual(['2021-03-13/1: 2 0 0', 'pertussis']);
  });

  it('does not follow a chosen wave beyond its end', async () => {
    expect(
      await counts(list('Wave', [['First', 'First'], ['First'], ['Second']]), { where: ['Wave=First'] }),
    ).toBe('2 1');
  });

  it('gathers days into MMWR weeks where asked to', async () => {
    const text = list(
      'Sex',
      range(9).map(() => ['F']),
    );
    const weeks = async (options) => outline(await imported(text, { period: 'week', ...options })).All;
    expect(await weeks({})).toBe('2021-03-14/7: 2 7');
    expect(await weeks({ 'week-system': 'mmwr' })).toBe('2021-03-13/7: 1 7 1');
  });

  it('asks among dozens of diseases too, but not among the types of influenza', async () => {
    const many = list('Disease', [range(30).map((k) => `Illness ${String.fromCharCode(65 + (k % 20))}`)]);
    expect((await refusal(many)).question.column).toBe('Disease');
    expect(await counts(list('Type', [['Influenza A', 'Influenza B'], ['Influenza A']]))).toBe('2 1');
  });

  it('asks about a case that has a row for each symptom', async () => {
    const rows = range(12).flatMap((id) =>
      ['Cough', 'Fever'].map((sign) => `C${id},${dateOf(id % 2)},${sign}`),
    );
    const text = ['Case ID,Date,Sign', ...rows].join('\n');
    expect((await refusal(text)).question.option).toBe('duplicates');
    expect(await counts(text, { duplicates: 'first' })).toBe('6 6');
  });

  it('refuses a list without a case', async () => {
    expect((await refusal(list('Result', [['Negative', 'Negative']]))).message).toBe(
      'None of the rows is a case.',
    );
  });

  it('learns how late cases come in from the date of their confirmation', async () => {
    const text = list('Date confirmed', [[dateOf(2), dateOf(3)], [dateOf(4)]], 'Rash onset');
    expect(await counts(text)).toBe('2 1 0 0 0');
    expect((await imported(text)).regions[0].revisions).toBeDefined();
  });

  it('counts deaths, which come in late, where the dates are those of death', async () => {
    const { measure } = await imported(list('Sex', [['F', 'M'], ['F']], 'Date of death'));
    expect(measure).toMatchObject({ name: 'deaths', datedByEvent: true });
  });
});

describe('rows that await a result, a class or a place', () => {
  const days = (decided, open, lastOpen) =>
    range(30).map((day) =>
      range(10).map((k) => (k < 1 || (day >= lastOpen && k < 7) ? open : decided[k % 2])),
    );
  const incomplete = async (text, options = {}) => (await imported(text, options)).regions[0].incomplete;

  it('mark the latest days as incomplete', async () => {
    expect(await incomplete(list('Result', days(['Positive', 'Negative'], 'Pending', 27)))).toEqual([
      27, 28, 29,
    ]);
    const classes = list('Case status', days(['Confirmed', 'Probable'], 'Under investigation', 26));
    expect(await incomplete(classes, { where: ['Case status=Confirmed'] })).toEqual([26, 27, 28, 29]);
    expect(await incomplete(classes)).toBeUndefined();
    expect(await incomplete(list('County', days(['Adams', 'Brown'], '', 28)))).toEqual([28, 29]);
  });

  it('mark nothing while they are as common as ever', async () => {
    expect(await incomplete(list('Result', days(['Positive', 'Negative'], 'Pending', 30)))).toBeUndefined();
  });
});

describe('cases without a date of onset', () => {
  const DAYS = 90;
  /** Growing cases, each reported about six days after its onset, and the onsets among those reported. */
  function simulated(chanceKnown) {
    const rng = new Rng(4);
    const cases = range(DAYS)
      .flatMap((onset) => range(drawPoisson(rng, 8 * Math.exp(0.02 * onset))).map(() => onset))
      .map((onset) => ({ onset, report: onset + Math.floor(2 * rng.gamma(3)) }))
      .filter(({ report }) => report < DAYS);
    const rows = cases.map(
      ({ onset, report }, id) =>
        `${id},${rng.uniform() < chanceKnown(DAYS - report) ? dateOf(onset) : ''},${dateOf(report)}`,
    );
    return { text: ['ID,Onset date,Report date', ...rows].join('\n'), cases };
  }
  const valuesOf = async (text, options = {}) =>
    (await imported(text, { 'date-column': 'Onset date', ...options })).regions[0].values;

  it('get one where the latest lack it most', async () => {
    const { text, cases } = simulated((age) => Math.min(0.9, age / 20));
    const lately = cases.filter(({ onset }) => onset >= DAYS - 14).length;
    const [estimated, dropped] = [await valuesOf(text), await valuesOf(text, { 'undated-rows': 'drop' })];
    expect(sum(estimated)).toBe(cases.length);
    expect(Math.abs(sum(estimated.slice(-14)) / lately - 1)).toBeLessThan(0.1);
    expect(sum(dropped.slice(-14)) / lately).toBeLessThan(0.4);
  });

  it('are left out where they are as common as ever', async () => {
    const { text, cases } = simulated(() => 0.8);
    const { dataset, files } = await reading(text, { 'date-column': 'Onset date' });
    expect(sum(dataset.regions[0].values)).toBe(cases.length - text.match(/,,/g).length);
    expect(files[0].notices[0].text).toMatch(/left out: no date in "Onset date"/);
    expect(sum(await valuesOf(text, { 'undated-rows': 'estimate' }))).toBe(cases.length);
  });
});
