import { mean } from '../../stats/summary';

/** How many values make one independent one, from the autocorrelations before the first small one. */
export function autocorrelationTime(values: number[]): number {
  const centre = mean(values);
  const covariance = (lag: number): number => {
    let products = 0;
    for (let k = lag; k < values.length; k++) products += (values[k] - centre) * (values[k - lag] - centre);
    return products;
  };
  const squares = covariance(0);
  let time = 1;
  for (let lag = 1; lag < 20; lag++) {
    const correlation = squares > 0 ? covariance(lag) / squares : 1;
    if (correlation < 0.1) break;
    time += 2 * correlation;
  }
  return time;
}
