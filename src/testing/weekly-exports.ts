// A health department's files: an outbreak as it was known each week, and a map of its districts.
import { formatIsoDay, isoDay } from '../data/days';
import { drawPoisson } from '../stats/counts';
import { Rng } from '../stats/rng';

export const DISTRICTS = ['Nordheim', 'Südfeld', 'Ostmoor', 'Westerau'];
export const FIRST_DAY = isoDay('2025-01-06');

export interface Department {
  /** Daily cases by onset, as reported by the end of that week. The first export has six weeks. */
  exportOf(week: number): string;
  /** What a district's count of a day comes to in the end. */
  eventual(district: number, day: number): number;
}

/** Cases grow by 2% a day, and take five days on average to be reported. */
export function department(seed: number): Department {
  const rng = new Rng(seed);
  const delays = DISTRICTS.map((_, district) =>
    Array.from({ length: 120 }, (_, day) =>
      Array.from({ length: drawPoisson(rng, (40 - 8 * district) * Math.exp(0.02 * day)) }, () =>
        Math.floor(2.5 * rng.gamma(2)),
      ),
    ),
  );
  return {
    eventual: (district, day) => delays[district][day].length,
    exportOf(week) {
      const days = 42 + 7 * week;
      const rows = delays.flatMap((byDay, district) =>
        byDay
          .slice(0, days)
          .map((cases, day) => [
            formatIsoDay(FIRST_DAY + day),
            DISTRICTS[district],
            cases.filter((delay) => day + delay < days).length,
          ]),
      );
      return `onset_date,district,cases\n${rows.join('\n')}\n`;
    },
  };
}

/** Squares side by side from 10°E, 50°N, wound one way and the other in turn. */
export function squaresMap(properties: Record<string, string | number>[], unit = 1): string {
  const features = properties.map((own, i) => {
    const [x, y] = [10 + (i % 2), 50 + Math.floor(i / 2)];
    const ring = [0, 1, 3, 2, 0].map((corner) => [unit * (x + (corner % 2)), unit * (y + (corner >> 1))]);
    return {
      type: 'Feature',
      properties: own,
      geometry: { type: 'Polygon', coordinates: [i % 2 ? ring : ring.toReversed()] },
    };
  });
  return JSON.stringify({ type: 'FeatureCollection', features });
}
