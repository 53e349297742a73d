import { type Day, dayFromText, dayToText } from '../data/days';
import { InputError } from '../data/input-error';

/** The key of an entry that names no region. */
export const EVERY_REGION = '';

/** A text setting that gives days by region. Null stands for `none`. */
export type RegionDays = Map<string, Day | null>;

/** Reads `Ohio=2020-03-23; Texas=none`. In a name, a backslash protects the next character. */
export function parseRegionDays(setting: string, text: string, dated: boolean): RegionDays {
  const days: RegionDays = new Map();
  for (const [entry] of text.matchAll(/(?:\\.|[^;])+/gs)) {
    if (entry.trim() === '') continue;
    const equals = entry.lastIndexOf('=');
    const region = entry.slice(0, Math.max(0, equals)).trim().replace(/\\(.)/gs, '$1');
    const value = entry.slice(equals + 1).trim();
    const day = value.toLowerCase() === 'none' ? null : dayFromText(value, dated);
    if (day === undefined) {
      const example = dated ? '2020-03-23' : '20';
      throw new InputError(
        `${setting} has "${entry.trim()}". Write each as Region=${example} or Region=none, with semicolons between.`,
      );
    }
    days.set(region, day);
  }
  return days;
}

export function formatRegionDays(days: RegionDays, dated: boolean): string {
  return Array.from(days, ([region, day]) => {
    const value = day === null ? 'none' : dayToText(day, dated);
    return region === EVERY_REGION ? value : `${region.replace(/[\\;]/g, '\\$&')}=${value}`;
  }).join('; ');
}

/** Undefined where no entry applies. */
export function dayFor(days: RegionDays, region: string): Day | null | undefined {
  return days.get(days.has(region) ? region : EVERY_REGION);
}
