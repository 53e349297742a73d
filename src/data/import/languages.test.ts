// Files of health departments that do not write in English.
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { dailyTable, imported, outline, reading, refusal } from '../../testing/import-files';
import { formatIsoDay } from '../days';
import { lastDay } from '../series';
import { totalOf } from '../sum-series';

const COUNTS = [40, 31, 52, 47, 39, 66, 58, 71, 49, 63, 55, 44];
const weekly = (header, cellsAt = (i) => COUNTS[i]) =>
  dailyTable(
    `Date;${header}`,
    COUNTS.length,
    (date, i) => [cellsAt(i)].flat().map((cells) => `${date};${cells}`),
    7,
  );
const listed = (header, labelAt) =>
  [header, ...COUNTS.map((count, i) => `${labelAt(i)};${count}`)].join('\n');
const only = async (text, options = {}) => (await imported(text, options)).regions[0];

describe('dates', () => {
  it.each([
    ['Vuosi;Viikko;Tapaukset', (i) => `2024;${30 + i}`, '2024-10-13'],
    ['年;週;報告数', (i) => `2024;${30 + i}`, '2024-10-13'],
    ['연도;주차;환자수', (i) => `2024;${30 + i}주`, '2024-10-13'],
    ['Kalenderwoche;Fälle', (i) => `${30 + i}. KW 2024`, '2024-10-13'],
    ['Aika;Tapaukset', (i) => `Vuosi 2024 Viikko ${30 + i}`, '2024-10-13'],
    ['SEM_NOT;Casos', (i) => 202_430 + i, '2024-10-12'],
    ['Saison;Saisonwoche (27);Fälle', (i) => `2024/25;${20 + i}`, '2025-02-02'],
    ['日付;患者数', (i) => `R6.10.${2 + i}`, '2024-10-13'],
    ['Date;Cases', (i) => `${2 + i}/10/2567`, '2024-10-13'],
    ['Date;Cases', (i) => `٢٠٢٤/١٠/${2 + i}`, '2024-10-13'],
    ['Datum;Případy', (i) => `${2 + i}. října 2024`, '2024-10-13'],
  ])('under %s', async (header, labelAt, last) => {
    const series = await only(listed(header, labelAt));
    expect([formatIsoDay(lastDay(series)), ...series.values]).toEqual([last, ...COUNTS]);
  });

  it.each([
    ['2024-10-15', 30, 7],
    ['2024-06-15', 30, 1],
    ['2024-06-15', 45, 7],
    ['2024-03-26', 1, 1],
  ])(
    'read on %s, and numbered from %i under an unknown name, are %i days apart',
    async (now, first, step) => {
      vi.setSystemTime(now);
      onTestFinished(() => vi.useRealTimers());
      expect((await only(listed('Εβδομάδα;Cases', (i) => 1 + ((first + i - 1) % 52)))).step).toBe(step);
    },
  );

  it('that cut each month into four get a warning', async () => {
    const text = listed(
      'Data;Liczba zachorowań',
      (i) => `2024-0${7 + (i >> 2)}-${['01', '08', '16', '23'][i % 4]}`,
    );
    expect(JSON.stringify((await reading(text)).files[0].notices)).toMatch(/four periods of unequal length/);
  });
});

it.each([
  ['Belegte Betten', 'stock'],
  ['Camas ocupadas', 'stock'],
  ['Taux de positivité', 'share'],
  ['Positivenrate', 'share'],
])('takes %s for a %s', async (name, kind) => {
  expect((await imported(weekly(name))).measure.kind).toBe(kind);
});

it.each([
  ['Případy chřipky', 'influenza'],
  ['インフルエンザ', 'influenza'],
  ['Kikhosta', 'pertussis'],
  ['Casos de gripe aviar', 'custom'],
])('takes %s for %s', async (name, disease) => {
  expect((await imported(weekly(name))).disease).toBe(disease);
});

it('takes tests and positives for measures, and not for places', async () => {
  const dataset = await imported(
    weekly('Antall prøver;Antall påvisninger', (i) => `${900 + 7 * (i % 5)};${COUNTS[i]}`),
  );
  expect(outline(dataset)).toEqual({ All: `2021-03-13/7: ${COUNTS.join(' ')}` });
});

it.each(['Ogółem', '総数', 'Σύνολο'])('does not add %s to the age groups that it holds', async (total) => {
  const rowsAt = (i) => [`0-14;${COUNTS[i]}`, `15+;${2 * COUNTS[i]}`, `${total};${3 * COUNTS[i] + (i % 5)}`];
  expect([...(await only(weekly('Age;Cases', rowsAt))).values]).toEqual(
    COUNTS.map((count, i) => 3 * count + (i % 5)),
  );
});

it('adds up sexes of which one has just over half', async () => {
  const rowsAt = (i) => [`Females;${52 * COUNTS[i]}`, `Males;${48 * COUNTS[i] + i}`, 'Unknown;9'];
  expect((await only(weekly('Sex;Cases', rowsAt))).values[0]).toBe(100 * COUNTS[0] + 9);
});

it.each([
  ['Meldende Praxen', 200, 110],
  ['Unidades notificantes', 200, 110],
  ['dataComplete', 'TRUE', 'FALSE'],
  ['Opmerking', '', 'onvolledig'],
  ['Estado del dato', 'definitivo', 'incompleto'],
])('marks the last week as incomplete by %s', async (name, usual, last) => {
  const series = await only(weekly(`Cases;${name}`, (i) => `${COUNTS[i]};${i < 11 ? usual : last}`));
  expect([series.region, series.incomplete]).toEqual(['All', [11]]);
});

it.each([
  ['Esito', 'Rilevato', 'Non rilevato'],
  ['Uitslag', 'Aangetoond', 'Niet aangetoond'],
  ['Wynik', 'dodatni', 'ujemny'],
  ['Svar', 'Påvist', 'Ikke påvist'],
  ['結果', '陽性', '陰性'],
])('counts only the positive results under %s', async (name, positive, negative) => {
  const rowsOn = (date, i) =>
    [positive, negative, negative].map((result, k) => `${date};P${3 * i + k};${result}`);
  expect(totalOf((await only(dailyTable(`Date;ID;${name}`, 20, rowsOn))).values)).toBe(20);
});

it('asks about a season that rises in each of a few places', async () => {
  const wave = [96, 142, 150, 260, 275, 410, 630, 660, 1020, 1225, 1521, 2058];
  const rowsAt = (i) => ['Nord', 'Ost', 'West'].map((place, k) => `${place};${(k + 1) * wave[i]}`);
  expect((await refusal(weekly('Landkreis;Fälle', rowsAt))).question.option).toBe('counts');
});
