import { formatDay } from '../../data/days';
import { FEWEST_FOR_COVARIATES, FEWEST_TO_POOL, type Problem, populationOf } from './problem';

/** What a reader should know of one region's fit before any draw is made. */
export function fitNotices(problem: Problem, index: number): string[] {
  const { waves, variant, askedFor, cumulative, design, dated } = problem;
  const wave = waves[index];
  const notices: string[] = [];
  if (wave.automatic && wave.followsAnother) {
    notices.push(
      `The reports show more than one wave. The curve describes only the latest, from ${formatDay(wave.from, dated)}.`,
    );
  }
  if (cumulative) {
    notices.push(
      'Fitting running totals, as the paper does, gives ranges that are too narrow for large regions and too wide for small ones.',
    );
  } else if (wave.series.population === undefined) {
    notices.push('No population is known, so nothing limits how large the wave can get.');
  } else if (populationOf(wave) === undefined) {
    notices.push('The wave is already larger than the population given, so the population is ignored.');
  }
  if (askedFor !== undefined && askedFor !== variant) {
    notices.push(
      variant === 'alone'
        ? `Fewer than ${FEWEST_TO_POOL} regions have a wave to fit, so this one is fitted alone.`
        : `Covariates are not used: that needs a table of them for at least ${FEWEST_FOR_COVARIATES} regions with a wave to fit.`,
    );
  }
  if (design.missing[index] > 0) {
    notices.push(
      `This region lacks ${design.missing[index]} of the ${design.covariates.length} covariates, and is given the group’s average for those.`,
    );
  }
  return notices;
}
