import { type ComponentType, lazy } from 'react';
import type { FitRequest } from '../../engine/request';
import type { FitResult } from '../../engine/result';

type Modules<Props> = Record<string, () => Promise<{ default: ComponentType<Props> }>>;

/** By model id, which is the name of the panel's folder. */
function byModel<Props>(modules: Modules<Props>): Map<string, ComponentType<Props>> {
  return new Map(Object.entries(modules).map(([path, load]) => [path.split('/')[1], lazy(load)]));
}

export const REGIONS_PANELS = byModel(
  import.meta.glob('./*/RegionsPanel.tsx') as Modules<{ request: FitRequest; results: FitResult[] }>,
);

export const CHECKS_PANELS = byModel(
  import.meta.glob('./*/ChecksPanel.tsx') as Modules<{ request: FitRequest; result: FitResult }>,
);
