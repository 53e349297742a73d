import type { Dataset, Series } from '../data/series';

export function sourceLine(dataset: Dataset, series?: Series): string {
  const credit = series?.credit ?? dataset.credit;
  return dataset.simulated && !/simulated/i.test(credit) ? `${credit} (simulated data)` : credit;
}
