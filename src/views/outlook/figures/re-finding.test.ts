import { expect, it } from 'vitest';
import { seriesOf } from '../../../testing/datasets';
import { reFinding } from './re-finding';

it.each([
  ['declining', 0.8, {}, 'Spread has been below the tipping point throughout'],
  ['likely declining', 0.9, {}, 'Spread has probably been below the tipping point throughout'],
  ['likely growing', 1.1, {}, 'Spread has probably been above the tipping point throughout'],
  ['likely declining', 0.8, { fallMayReverse: true }, 'Spread may or may not be below the tipping point'],
])('under "%s", an Re of %f with %j reads "%s"', (trend, median, latest, title) => {
  const series = seriesOf(new Array(30).fill(50));
  const [q10, q25, q75, q90] = [-0.08, -0.04, 0.04, 0.08].map((gap) => new Array(30).fill(median + gap));
  const re = { start: series.start, step: 1, q10, q25, q75, q90 };
  const result = { trend, latest, to: series.start + 29, re: { median }, series: { re } };
  const main = { series, known: series, fit: { status: 'reliable', result } };
  expect(reFinding({ main, lines: [main], dataset: { dated: true }, past: false })).toBe(title);
});
