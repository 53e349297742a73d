import type { Column } from './column';
import { MEASURES, PLACES } from './meaning';
import { preferring } from './measures';

/** The state of a record is no place. */
const STAGE_OF_WORK = /^(open|closed|approved|assigned|under.investigation)($|_)/i;

/** 0 for a country, and higher for smaller places; −1 if the name is not that of a place. */
export function placeRank({ meaning, kind, sample }: Column): number {
  if (sample.every((cell) => cell === 'X')) return -1;
  if (kind === 'empty' || kind === 'date' || meaning.has('aside', 'indicator', 'population', 'coordinate'))
    return -1;
  if (meaning.words.includes('state') && sample.some((cell) => STAGE_OF_WORK.test(String(cell)))) return -1;
  // It says what kind of place another column names.
  if (/^(level|category|class|niveau|nivel|ebene)$/.test(meaning.words.at(-1) ?? '')) return -1;
  if (kind === 'number' && !meaning.only(...PLACES, 'code', 'name', 'count')) return -1;
  if (kind === 'number' && meaning.words.includes('count')) return -1;
  if (meaning.has('continent') || (meaning.has(...MEASURES) && !meaning.has('name'))) return -1;
  if (meaning.words.includes('fips') && !meaning.has(...PLACES)) return PLACES.indexOf('place');
  // "Country/Region" and "countries and territories" are countries, but a "state location" is a state.
  if (meaning.has('country')) return 0;
  const named = PLACES.filter((concept) => meaning.has(concept));
  return PLACES.indexOf(preferring(named, (concept) => concept !== 'place').at(-1) ?? 'filler');
}
