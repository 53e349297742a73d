import { type Format, formatRange } from '../../charts/format';
import { type Day, formatShortDay, YEAR_DAYS } from '../../data/days';
import type { FitResult } from '../../engine/result';
import { type SeasonOutlook, WAVE_FOLLOWS } from '../../engine/season';
import type { Levels } from '../../observation/levels';
import { SEASONS_NEEDED } from '../../observation/levels';

/** From this chance on the peak is spoken of as past, and up to its complement as still to come. */
const LIKELY = 0.8;
/** Under this it is said to lean ahead. A lean the other way goes unsaid, as it could be taken for an all-clear. */
const LEANS_AHEAD = 0.35;

const dayText = (day: number): string => formatShortDay(day, true);

/** In days: how long after a peak a doubt of the fall from it, or of the latest week, still bears on it. */
const DOUBTED_FOR = { fall: 35, week: 7 };

type Standing = Pick<FitResult, 'trend' | 'to' | 'latest'>;

/** The paths put the peak in the past, but only by reports that are in doubt. */
export function isPeakInDoubt({ peak, passedOver }: SeasonOutlook, { trend, to, latest }: Standing): boolean {
  if (peak.chancePast < LIKELY) return false;
  const since = to - peak.day.median;
  if (latest.fallMayReverse && since <= DOUBTED_FOR.fall) return true;
  if (latest.isSpike && passedOver && passedOver.day > to - 7) return true;
  const isUnsettled = latest.isSpike || latest.range !== undefined || Number(latest.reported?.day) > to;
  return isUnsettled && trend !== 'declining' && since <= DOUBTED_FOR.week;
}

/** A few words for a heading or a card. `past` is for a view of an earlier day. */
export function peakHeadline(season: SeasonOutlook, standing: Standing, past: boolean): string {
  const [{ peak, undated, endsBeforeWave, passedOver }, { trend, to }] = [season, standing];
  const { chancePast, day } = peak;
  if (undated) return 'No date for the peak';
  const week = `in the week to ${dayText(day.median)}`;
  const isPast = chancePast >= LIKELY && !isPeakInDoubt(season, standing);
  if (isPast && trend.endsWith('growing'))
    return day.median >= to - 7
      ? `At the top of the wave, probably ${week}`
      : `Rising again, after a peak ${week}`;
  const orElse = passedOver ? `, or else in that to ${dayText(passedOver.day)}` : '';
  if (isPast) return `${endsBeforeWave ? 'The last wave probably' : 'Probably'} peaked ${week}${orElse}`;
  if (chancePast >= LEANS_AHEAD)
    return `The peak ${past ? 'might' : 'may'} or ${past ? 'might' : 'may'} not have passed`;
  if (chancePast > 1 - LIKELY) return `The peak ${past ? 'was' : 'is'} more likely ahead than past`;
  const when =
    day.first === day.last
      ? `in the week to ${dayText(day.last)}`
      : `between ${dayText(day.first - 6)} and ${dayText(day.last)}`;
  return `Peak ${past ? 'was expected' : 'likely'} ${when}`;
}

export function peakSizeSentence(
  { peak: { size }, passedOver }: SeasonOutlook,
  { exact, estimate }: Record<'exact' | 'estimate', Format>,
  past: boolean,
): string {
  const [is, about] = [past ? 'was' : 'is', `about ${estimate(size.median)}`];
  const highest = passedOver
    ? `The ${exact(passedOver.value)} of the week to ${dayText(passedOver.day)} stands alone, and may be a backlog. Apart from it, the highest week`
    : 'The highest week';
  return estimate(size.q10) === estimate(size.q90)
    ? `${highest} came to ${about}.`
    : `${highest} ${is} expected to come to ${about} (80% range ${formatRange(size.q10, size.q90, estimate)}).`;
}

export function levelBasis({ seasons }: Levels): string {
  if (!seasons) return 'The levels are the publisher’s own for this place.';
  const rough =
    seasons < SEASONS_NEEDED.advised
      ? `, so they are rough: the method asks for ${SEASONS_NEEDED.advised}`
      : '';
  return `The levels come from ${seasons} earlier seasons here${rough}.`;
}

export function peakCaution(season: SeasonOutlook, standing: Standing, firstReport: Day): string | undefined {
  const { peak, undated, endsBeforeWave } = season;
  if (endsBeforeWave) return WAVE_FOLLOWS;
  if (!undated && isPeakInDoubt(season, standing))
    return 'The latest reports are in doubt, so a later week may be higher.';
  // In a first season, the range of a peak still to come has held under two times in three.
  return !undated && peak.chancePast <= 1 - LIKELY && standing.to - firstReport < YEAR_DAYS
    ? 'With no earlier season to go by, it may well come later.'
    : undefined;
}

/** Where the paths end at over this share of the peak, they are cut off and do not level off. */
const FLAT_BELOW = 0.5;

export const levelsOff = ({ weeks, peak, undated }: SeasonOutlook): boolean =>
  !undated && Number(weeks.median.at(-1)) < FLAT_BELOW * peak.size.median;
