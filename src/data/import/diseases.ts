import type { Disease } from '../diseases';

const DISEASE_WORDS: [Disease, RegExp][] = [
  ['covid-19', /covid|corona|sars.?cov/i],
  ['influenza', /(?<!para)influenza(?!e)|grippe|(?<![a-z])flu(?![a-z])/i],
  ['rsv', /(?<![a-z])rsv/i],
  ['measles', /measles|masern|rougeole|morbillo|sarampi/i],
  ['mpox', /mpox|monkeypox|affenpocken/i],
  ['ebola', /ebola/i],
  ['pertussis', /pertussis|whooping|keuchhusten|coqueluche/i],
  ['sars', /(?<![a-z])sars(?!.?cov)/i],
];

/** Undefined unless the text names exactly one. */
export function diseaseNamed(text: string): Disease | undefined {
  const named = DISEASE_WORDS.filter(([, pattern]) => pattern.test(text));
  return named.length === 1 ? named[0][0] : undefined;
}
