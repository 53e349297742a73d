import { greatest } from 'd3-array';
import { formatDay } from '../../data/days';
import { dayAt } from '../../data/series';
import type { DrawTable, FitResult } from '../../engine/result';
import { mean } from '../../stats/summary';
import { parameterLabel } from './labels';

/** One column of the draws. */
export interface Quantity {
  name: string;
  label: string;
  values: Float64Array;
  chains: Float64Array[];
}

export function quantitiesOf(table: DrawTable, { model, series }: FitResult, dated: boolean): Quantity[] {
  const { chains, drawsPerChain } = table;
  return table.columns.map(({ name, values }) => {
    const period = /^re\[(\d+)]$/.exec(name)?.[1];
    return {
      name,
      label: period
        ? `Re on ${formatDay(dayAt(series.re, Number(period) - 1), dated)}`
        : parameterLabel(model, name),
      values,
      chains: Array.from({ length: chains }, (_, chain) =>
        values.subarray(chain * drawsPerChain, (chain + 1) * drawsPerChain),
      ),
    };
  });
}

/** 0 if either is constant. */
export function correlation(a: Float64Array, b: Float64Array): number {
  const [meanA, meanB] = [mean(a), mean(b)];
  let [product, squaresA, squaresB] = [0, 0, 0];
  for (let i = 0; i < a.length; i++) {
    product += (a[i] - meanA) * (b[i] - meanB);
    squaresA += (a[i] - meanA) ** 2;
    squaresB += (b[i] - meanB) ** 2;
  }
  return product / Math.sqrt(squaresA * squaresB) || 0;
}

/** The pair most worth a look is the one that is most entangled. */
export function closestPartner(quantity: Quantity, others: readonly Quantity[]): Quantity | undefined {
  return greatest(
    others.filter((other) => other !== quantity),
    (other) => Math.abs(correlation(quantity.values, other.values)),
  );
}
