import { type Day, dayFromText, dayToText } from '../../data/days';
import { InputError } from '../../data/input-error';
import type { Intervention } from '../../data/series';

/** The fewest days that a line is fitted to, in all and after an intervention. */
export const FEWEST_DAYS = 7;

/** The key of an entry that names no region. */
export const EVERY_REGION = '';

/** Dates by region, in place of the data's. Null is no intervention. */
export type InterventionEdits = Map<string, Day | null>;

/** Reads `Ohio=2020-03-23; Texas=none`. In a name, a backslash protects the next character. */
export function parseInterventions(text: string, dated: boolean): InterventionEdits {
  const edits: InterventionEdits = new Map();
  for (const [entry] of text.matchAll(/(?:\\.|[^;])+/gs)) {
    if (entry.trim() === '') continue;
    const equals = entry.lastIndexOf('=');
    const region = entry.slice(0, Math.max(0, equals)).trim().replace(/\\(.)/gs, '$1');
    const value = entry.slice(equals + 1).trim();
    const day = value.toLowerCase() === 'none' ? null : dayFromText(value, dated);
    if (day === undefined) {
      const example = dated ? '2020-03-23' : '20';
      throw new InputError(
        `interventions has "${entry.trim()}". Write each as Region=${example} or Region=none, with semicolons between.`,
      );
    }
    edits.set(region, day);
  }
  return edits;
}

export function formatInterventions(edits: InterventionEdits, dated: boolean): string {
  return Array.from(edits, ([region, day]) => {
    const value = day === null ? 'none' : dayToText(day, dated);
    return region === EVERY_REGION ? value : `${region.replace(/[\\;]/g, '\\$&')}=${value}`;
  }).join('; ');
}

/** Undefined where the data's dates stand. */
export function editFor(edits: InterventionEdits, region: string): Day | null | undefined {
  return edits.get(edits.has(region) ? region : EVERY_REGION);
}

/** The latest that enough days follow, up to `to`, to show a trend. */
export function latestUsable(interventions: readonly Intervention[], to: Day): Intervention | undefined {
  return interventions.toSorted((a, b) => b.day - a.day).find(({ day }) => to - day >= FEWEST_DAYS);
}
