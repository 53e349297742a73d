export const DISEASES = [
  'covid-19',
  'influenza',
  'sars',
  'rsv',
  'measles',
  'mpox',
  'ebola',
  'pertussis',
  'custom',
] as const;
export type Disease = (typeof DISEASES)[number];
