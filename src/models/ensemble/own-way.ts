// Where regions move as one, the model learns that any gap between them closes. One with an outbreak of its own is no such gap.
import { median } from '../../stats/summary';
import type { GroupTrack } from './group-track';
import { countNoise } from './scale';

/** Its rise over a month is off the others' by this much on the log scale, by so many times their usual gap, and beyond chance. */
const OWN_WAY = { gap: 0.6, timesUsual: 5, deviations: 3, fewestRegions: 5, most: 5 };

/** The regions that have lately parted from the rest, the furthest first. */
export function goingOwnWay({ regions }: GroupTrack): number[] {
  const rises = regions.flatMap(({ weeks: { levels } }, region) => {
    const [a, b, , , c, d] = levels.subarray(-6);
    const noise = (countNoise(a) + countNoise(b) + countNoise(c) + countNoise(d)) / 4;
    return Number.isFinite(noise) ? { region, rise: (c + d - a - b) / 2, noise, level: d } : [];
  });
  // Where most have no case, all that the model knows is of outbreaks, and how they end.
  if (rises.length < OWN_WAY.fewestRegions || median(rises.map(({ level }) => level)) === 0) return [];
  const usual = median(rises.map(({ rise }) => rise));
  const gapOf = ({ rise }: { rise: number }): number => Math.abs(rise - usual);
  const least = Math.max(OWN_WAY.gap, OWN_WAY.timesUsual * median(rises.map(gapOf)));
  return rises
    .filter((each) => gapOf(each) > Math.max(least, OWN_WAY.deviations * Math.sqrt(each.noise)))
    .sort((a, b) => gapOf(b) - gapOf(a))
    .slice(0, OWN_WAY.most)
    .map(({ region }) => region);
}
