import { expect, it } from 'vitest';
import { regionSearch } from './search-regions';

const search = regionSearch([
  { region: 'Texas, Oklahoma', population: 2e4 },
  { region: 'Harris, Georgia', population: 3e4 },
  { region: 'Harris, Texas', population: 4e6, code: '48201' },
  { region: 'Texas', population: 3e7 },
  { region: 'Côte d’Ivoire' },
]);
const names = (query) => search(query).map(({ region }) => region);

it('puts the exact name first, and larger places before smaller', () => {
  expect(names('texas')).toEqual(['Texas', 'Texas, Oklahoma', 'Harris, Texas']);
  expect(names('harr')).toEqual(['Harris, Texas', 'Harris, Georgia']);
});

it('ignores accents, punctuation and the order of words', () => {
  expect(names("cote d'iv")).toEqual(['Côte d’Ivoire']);
  expect(names('tex harris')).toEqual(['Harris, Texas']);
  expect(names('(*')).toEqual([]);
});

it('finds a county as people name it, and by its code', () => {
  expect(['Harris County, Tex', '48201'].map(names)).toEqual([['Harris, Texas'], ['Harris, Texas']]);
});
