import { LEVEL_NAMES } from '../../data/measures';
import type { Levels } from '../../observation/levels';

/** The latest week's level, or the levels that it may have. */
export function levelName({ now = -1, span }: Pick<Levels, 'now' | 'span'> = {}): string | undefined {
  if (!span) return LEVEL_NAMES[now];
  const [least, most] = span.map((level) => LEVEL_NAMES[level]);
  return span[1] - span[0] > 1 ? `between ${least} and ${most}` : `${least} or ${most}`;
}

/** What follows its name. */
export function levelProviso({ span, allowsFor }: Partial<Levels> = {}): string | undefined {
  return span ? 'with the last week in doubt' : allowsFor && `allowing for ${allowsFor}`;
}
