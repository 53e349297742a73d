// Moves each forecast by what past seasons showed of forecasts made in the same situation.
import { type Day, fromNewYear } from '../../../data/days';
import type { SeasonalDisease } from '../../../data/seasonal';
import type { Climate, Series } from '../../../data/series';
import type { Forecaster } from '../forecaster';
import type { Outlook } from '../horizon';
import { typicalYears, yearsFollowed } from './climate';
import { excessOf, inputsOf, REACH, standingOf } from './inputs';
import { evaluate, type Network, OUTPUTS } from './network';
import type { TypicalYear, YearShape } from './typical-year';

export interface DiseasePrior {
  disease: SeasonalDisease;
  shape: YearShape;
  network: Network;
}

/** Four seasons are few, so only part of what they show is believed. */
const HEDGE = { shift: 0.75, spread: 0.65, widening: 1.04 };

/**
 * Whether influenza resumes after the holidays is settled once a season for all regions, so the few seasons learnt from
 * make it look surer than it is. The upper side widens then, by as much as outcomes of unseen seasons asked for.
 */
const REBOUND = { day: 10, days: 9, widening: [0.1, 0.4, 0.4, 0.4, 0.4, 0.4] };

function reboundWidening(day: Day, horizon: number): number {
  return (
    1 + REBOUND.widening[horizon] * Math.exp(-0.5 * ((fromNewYear(day) - REBOUND.day) / REBOUND.days) ** 2)
  );
}

/**
 * Without an earlier season, nothing says how far this one has to go, and that too is settled for all regions at once.
 * The ranges widen most some days before the typical peak, and fade over so many days before and after.
 * COVID-19's low waves have not needed it.
 */
const FIRST_RISE = { lead: 25, before: 40, after: 15, widening: [0, 0.2, 0.38, 0.52, 0.7, 0.77] };

function firstRiseShare(year: TypicalYear, day: Day): number {
  const apart = day - year.waveAround(day).peak + FIRST_RISE.lead;
  return Math.exp(-0.5 * (apart / FIRST_RISE[apart < 0 ? 'before' : 'after']) ** 2);
}

/** How a region stands to the likelier typical year. */
export interface Seasonality {
  delay: number;
  chance: number;
  weight: number;
  excess: number;
  weeksSeen: number;
}

/** Changes the outlooks in place. A region without a forecast has no seasonality. */
export function correctOutlooks(
  outlooks: Outlook[],
  { disease, shape, network }: DiseasePrior,
  { end, climate, regions }: { end: Day; climate?: Climate; regions: Series[] },
  own: Forecaster,
  leader?: Forecaster,
): (Seasonality | undefined)[] {
  const years = typicalYears(shape);
  const [hidden, out] = [new Float64Array(network.hiddenBias.length), new Float64Array(OUTPUTS)];
  return regions.map(({ measure }, region) => {
    if (Number.isNaN(outlooks[0].median[region])) return undefined;
    const standing = standingOf(own, leader, region, disease, measure);
    const followed = yearsFollowed(years, climate, own.group.regions[region].history, end);
    const [{ year, chance, weight }] = followed;
    const firstRise =
      standing.weeksSeen < 52 && disease !== 'covid-19' ? chance * firstRiseShare(year, end) : 0;
    outlooks.forEach(({ median, below, above }, k) => {
      for (const side of [below, above]) side[region] *= 1 + firstRise * FIRST_RISE.widening[k];
      for (const { year, weight } of followed) {
        evaluate(network, inputsOf(standing, year, end, k), hidden, out);
        median[region] += weight * HEDGE.shift * out[0] * REACH[k];
        below[region] *= Math.exp(weight * (3 * HEDGE.spread * out[1] + Math.log(HEDGE.widening)));
        above[region] *= Math.exp(weight * (3 * HEDGE.spread * out[2] + Math.log(HEDGE.widening)));
        if (disease === 'influenza' && year === years.north)
          above[region] *= reboundWidening(end, k) ** weight;
      }
      median[region] = Math.max(0, median[region]);
    });
    return {
      delay: year.delay,
      chance,
      weight,
      excess: excessOf(standing, year, end),
      weeksSeen: standing.weeksSeen,
    };
  });
}
