import { type Day, isoDay } from './days';
import type { Disease } from './diseases';

export const SEASONAL_DISEASES = ['influenza', 'rsv', 'covid-19'] as const;
export type SeasonalDisease = (typeof SEASONAL_DISEASES)[number];

/** Before this, COVID-19 came in the waves of a pandemic. */
export const ENDEMIC_FROM: Day = isoDay('2022-08-01');

/** Whether the disease has a typical season to go by. */
export function hasSeasons(disease: Disease, dated: boolean, day: Day): disease is SeasonalDisease {
  return (
    dated && (disease === 'covid-19' ? day >= ENDEMIC_FROM : disease === 'influenza' || disease === 'rsv')
  );
}
