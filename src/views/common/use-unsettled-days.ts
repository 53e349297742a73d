import { useMemo } from 'react';
import type { Series } from '../../data/series';
import type { FitRequest } from '../../engine/request';
import { unsettledDays } from '../../evaluation/settled';

export function useUnsettledDays({ dataset, reading }: FitRequest, regions: readonly Series[]): number {
  const key = JSON.stringify([reading, regions.map(({ region }) => region)]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the key stands for two objects that each render makes anew.
  return useMemo(() => unsettledDays(dataset, regions, reading), [dataset, key]);
}
