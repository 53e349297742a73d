import { isoDay } from '../../src/data/days';
import type { Dataset, Series } from '../../src/data/series';
import type { FitRequest } from '../../src/engine/request';
import type { ModelInfo } from '../../src/models/contract';
import { datasetOf } from '../../src/testing/datasets';
import { extremeSettings, HARD_SERIES, ORDINARY } from '../../src/testing/hard-cases';
import { loadShared } from '../../src/testing/shared-data';

export interface Trial {
  label: string;
  request: FitRequest;
}

type Group = (model: ModelInfo) => Promise<Trial[]>;

function trial(
  model: ModelInfo,
  dataset: Dataset,
  region: string,
  note: string,
  rest: Partial<FitRequest>,
): Trial {
  return {
    label: `${region} ${note}`,
    request: { dataset, region, model: model.id, horizon: 60, seed: 1, ...rest },
  };
}

/** Keeps the regions of one joint fit together. */
function byParent(a: Series, b: Series): number {
  return `${a.level} ${a.parent}`.localeCompare(`${b.level} ${b.parent}`);
}

function source(
  id: string,
  dates: (string | number)[],
  keep: (series: Series) => boolean = () => true,
): Group {
  return async (model) => {
    const dataset = await loadShared(id);
    return dates.flatMap((date) => {
      const asOf = typeof date === 'string' ? isoDay(date) : date;
      return dataset.regions
        .filter(keep)
        .sort(byParent)
        .map(({ region }) =>
          trial(model, dataset, region, `as of ${date}`, { asOf, horizon: 28, brief: true }),
        );
    });
  };
}

const IN_2020 = ['2020-04-15', '2020-06-05', '2020-07-20'];

export const GROUPS: Record<string, Group> = {
  'hard-series': async (model) =>
    HARD_SERIES.map((series) => trial(model, datasetOf([series]), series.region, 'alone', {})),
  'hard-peers': async (model) => {
    const dataset = datasetOf(HARD_SERIES.filter(({ step }) => step === 1));
    return dataset.regions.map(({ region }) => trial(model, dataset, region, 'among its peers', {}));
  },
  'extreme-settings': async (model) => {
    const dataset = datasetOf([ORDINARY]);
    return extremeSettings(model).map((settings) =>
      trial(model, dataset, ORDINARY.region, JSON.stringify(settings), { settings }),
    );
  },
  examples: source('examples', [30, 55, 80]),
  simulated: source('simulated', ['2024-02-10', '2024-03-25', '2024-05-19']),
  'cdc-covid': source('cdc-covid', ['2025-01-15', '2025-08-20', '2026-08-12']),
  'cdc-flu': source('cdc-flu', ['2022-12-10', '2024-02-03', '2025-04-26']),
  'jhu-states': source('jhu-us', IN_2020, ({ level }) => level !== 'county'),
  'nyt-states': source('nyt-states', ['2021-01-15', '2022-02-15', '2023-03-01']),
  countries: source('jhu-global', IN_2020),
  counties: source('jhu-us', IN_2020, ({ level }) => level === 'county'),
};
