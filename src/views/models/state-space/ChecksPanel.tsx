import type { ReactNode } from 'react';
import { IntervalList } from '../../../charts/distributions/IntervalList';
import { Scatter } from '../../../charts/distributions/Scatter';
import { formatPercent, formatRatio } from '../../../charts/format';
import { sourceLine } from '../../../charts/source-line';
import { findRegion } from '../../../data/series';
import type { FitRequest } from '../../../engine/request';
import type { FitResult } from '../../../engine/result';
import { chiSquaredQuantile } from '../../../models/state-space/chi-squared';
import type { StateSpaceDetails } from '../../../models/state-space/model';
import { quantileSorted } from '../../../stats/summary';

const POINTS = 100;

function verdict(exceeding: number): string {
  if (exceeding < 0.2) return 'The reports scatter around the fit as the model expects';
  if (exceeding < 0.5) return 'There are signs that the reports do not scatter as the model expects';
  return 'The reports do not scatter as the model expects';
}

export default function ChecksPanel({
  request,
  result,
}: {
  request: FitRequest;
  result: FitResult;
}): ReactNode {
  if (!result.details) return null;
  const { fitTest, swaps } = result.details as StateSpaceDetails;
  const source = sourceLine(request.dataset, findRegion(request.dataset, request.region));
  const points = Array.from({ length: POINTS }, (_, k) => {
    const level = (k + 0.5) / POINTS;
    return { x: chiSquaredQuantile(level), y: quantileSorted(fitTest.statistics, level) };
  });
  const finding = `${formatPercent(fitTest.exceeding)} of draws exceed the 95% point of χ² with 4 degrees of freedom. With a good fit about 5% do.`;
  return (
    <section className="stack">
      <h2>Test of fit</h2>
      <div className="columns">
        <Scatter
          name="chi-squared"
          title={verdict(fitTest.exceeding)}
          subtitle="Q–Q plot of the Bayesian χ² statistic. Points near the line mean a good fit."
          source={source}
          summary={finding}
          note={finding}
          points={points}
          xLabel="Expected, χ² with 4 degrees of freedom"
          yLabel="In the posterior"
          diagonal
        />
        {swaps && (
          <IntervalList
            name="swap-rates"
            title={`Every pair of temperatures swaps at least ${formatPercent(Math.min(...swaps.map(({ rate }) => rate)))} of the time`}
            subtitle="Accepted swaps between neighbouring temperatures. A rate near zero cuts the ladder."
            source={source}
            summary="The share of accepted swaps for each pair of neighbouring temperatures, coldest first."
            rows={swaps.map(({ colder, hotter, rate }) => ({
              label: `${formatRatio(colder)} and ${formatRatio(hotter)}`,
              value: rate,
            }))}
            valueLabel="Swaps accepted"
            domain={[0, 1]}
            format={formatPercent}
            bars
          />
        )}
      </div>
    </section>
  );
}
