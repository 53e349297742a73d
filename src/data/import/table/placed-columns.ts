// Names that hold both a measure and a place, such as "Cases_Guinea" or "TX_cases".
import { ageRange } from '../cells/ages';
import type { Column } from './column';
import { Meaning } from './meaning';
import { type Measure, measureOf } from './measures';
import { usState } from './places';

export interface PlacedColumn {
  column: Column;
  place: string;
  /** The rest of its name. */
  subject: string;
  measure: Measure;
}

const COUNTED = ['cases', 'admissions', 'deaths', 'recovered'] as const;
const SUBJECT_WORDS = [...COUNTED, 'confirmed', 'new', 'cumulative', 'total'] as const;

/** The longest run of words at either end that says what is counted, and the place that is left. */
function split(column: Column): PlacedColumn | undefined {
  const cuts = [...column.name.matchAll(/[\s_.:/–-]+/g)].map(({ index, 0: gap }) => [
    column.name.slice(0, index),
    column.name.slice(index + gap.length),
  ]);
  const readings = [...cuts.toReversed(), ...cuts.map((parts) => parts.toReversed())].filter(
    ([subject, place]) => place !== '' && new Meaning(subject).only(...SUBJECT_WORDS),
  );
  // "Cases New York" has new cases in York only if no state says otherwise.
  const [subject, place] =
    readings.find(([, rest]) => usState(rest.replaceAll('_', ' '))) ?? readings[0] ?? [];
  const measure = COUNTED.find((each) => subject && each === measureOf(new Meaning(subject)));
  return measure && { column, place: place.replaceAll('_', ' '), subject, measure };
}

/**
 * The columns by measure, the one to model first; empty unless they are all named so. With `needsEvidence`, what is
 * left of the names must be US states, or recur under another measure and mean nothing else, as "male" would.
 */
export function placedColumns(columns: Column[], needsEvidence: boolean): PlacedColumn[][] {
  const placed = columns.flatMap((column) => split(column) ?? []);
  const byMeasure = COUNTED.map((measure) => placed.filter((each) => each.measure === measure)).filter(
    ({ length }) => length > 0,
  );
  const [main = [], other = []] = byMeasure;
  if (
    placed.length < columns.length ||
    main.length < 2 ||
    main.some(({ subject }) => subject !== main[0].subject)
  )
    return [];
  const isState = ({ place }: PlacedColumn): boolean => !/\d/.test(place) && usState(place) !== undefined;
  const recurs = ({ place }: PlacedColumn): boolean =>
    other.some((each) => each.place === place) &&
    !new Meaning(place).has(
      'subset',
      'stratum',
      'age',
      'probable',
      'confirmed',
      'event',
      'new',
      'cumulative',
      'rate',
      'day',
      'week',
    ) &&
    !ageRange(place);
  return !needsEvidence || main.every(isState) || main.filter(recurs).length > main.length / 2
    ? byMeasure
    : [];
}
