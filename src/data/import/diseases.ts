import type { Disease } from '../diseases';

const DISEASE_WORDS: [Disease, RegExp][] = [
  ['covid-19', /covid|corona|sars.?cov/i],
  ['influenza', /(?<!para)influenza(?!e)|grippe|flusurv|confflu|(?<![a-z])flu(?![a-z])/i],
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

/** Those without a preset, by the start of their names. */
const OTHER_INFECTIONS =
  /(?<![a-z])(adeno|rhino|entero|noro|rota|parainfluenza|h?mpv|(human )?metapneumo|mycoplasma|chlamyd|gonor|syphil|salmonell|campylobact|shigell|giardi|cryptospor|legionell|listeri|hepatitis ?[a-e](?![a-z])|tubercul|varicella|chickenpox|mumps|rubella|dengue|malaria|cholera|lyme|meningococc|pneumococc)/i;

/** The different infections that some labels name. The types of influenza count as one. */
export function infectionsNamed(labels: readonly string[]): string[] {
  const named = labels.map((label) => diseaseNamed(label) ?? OTHER_INFECTIONS.exec(label)?.[0].toLowerCase());
  return [...new Set(named.filter((name) => name !== undefined))];
}
