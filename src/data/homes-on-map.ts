// A map of patients' homes, given in place of one of regions or along with it.
import { extent, group, max, median, rollup } from 'd3-array';
import { allQuoted, counted } from './import/decisions';
import { matchOutlines } from './outlines';
import { looksLikeContact, namesPerson } from './personal-text';
import type { Dataset, Outline, Series } from './series';

/** In degrees: about 70 metres. */
const WIDEST_HOME = 0.0007;

/** A home with its land: about 300 metres at most, and this share of the usual region's width. */
const PLOT = { widest: 0.003, share: 0.1 };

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

/** Beside the regions' own outlines, a plot is too small to matter, and says where someone may live. */
export function withoutSpecks(outlines: Outline[], regions: Series[]): Outline[] {
  const shown = matchOutlines(outlines, regions);
  const widths = outlines.map(widthOf);
  const widest = rollup(
    [...outlines.keys()].filter((i) => shown[i]),
    (own) => Number(max(own, (i) => widths[i])),
    (i) => shown[i],
  );
  const limit = Math.min(PLOT.widest, PLOT.share * (median(widest.values()) ?? 0));
  // A care home or a school may itself be a region.
  return outlines.filter((_, i) => widths[i] >= limit || widths[i] === widest.get(shown[i]));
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
