// A map of patients' homes, given in place of one of regions or along with it.
import { extent, group, max } from 'd3-array';
import { allQuoted, counted } from './import/decisions';
import { matchOutlines } from './outlines';
import { looksLikeContact, namesPerson } from './personal-text';
import type { Dataset, Outline, Series } from './series';

/** In degrees: about 70 metres. */
const WIDEST_HOME = 0.0007;

/** About two kilometres, which no building spans. */
const NARROWEST_DISTRICT = 0.02;

function widthOf({ rings }: Outline): number {
  const numbers = rings.flat();
  const spans = [0, 1].map((axis) => {
    const [low = 0, high = 0] = extent(numbers.filter((_, i) => i % 2 === axis));
    return high - low;
  });
  return Math.max(...spans);
}

const isHomeSized = (outline: Outline): boolean => widthOf(outline) < WIDEST_HOME;

/** A campus has one building of each name, and a town with islets has a mainland too. */
function plotsAmong(outlines: Outline[]): Outline[] {
  const byName = [...group(outlines, ({ name }) => name).values()];
  const plots = byName.filter((same) => same.length > 1 && same.every(isHomeSized)).flat();
  return plots.length > outlines.length / 2 ? plots : [];
}

/** Beside regions' own outlines, a home-sized one is too small to see, and says where someone may live. */
export function withoutSpecks(outlines: Outline[], regions: Series[]): Outline[] {
  const shown = matchOutlines(outlines, regions);
  const widths = outlines.flatMap((outline, i) => (shown[i] ? widthOf(outline) : []));
  if (!((max(widths) ?? 0) > NARROWEST_DISTRICT)) return outlines;
  const drawn = new Set(shown.filter((_, i) => !isHomeSized(outlines[i])));
  // A care home or a school that is itself a region has no other outline.
  return outlines.filter((outline, i) => !isHomeSized(outline) || (shown[i] && !drawn.has(shown[i])));
}

/** A sentence for each sign. */
export function homesOnMap({ outlines, regions }: Dataset): string[] {
  if (!outlines) return [];
  const shown = matchOutlines(outlines, regions);
  const names = outlines.flatMap(({ name }, i) => (shown[i] ? [] : name));
  if (names.some(looksLikeContact)) {
    const suspects = names.filter((name) => looksLikeContact(name) || namesPerson(name));
    return [`These areas of the map look like someone’s home: ${allQuoted(suspects)}.`];
  }
  const plots = plotsAmong(outlines);
  return plots.length > 0
    ? [`The map has ${counted(plots.length, 'area')} the size of a home, several to a region.`]
    : [];
}
