import type { Overrides } from '../models/settings';
import { setView, useView } from './view';
import { type Assumptions, BASELINE, LIMITS, UNPINNED } from './view-shape';

function fingerprint({ settings, changes }: Assumptions): string {
  const overrides = Object.entries(settings).flatMap(([model, values]) =>
    Object.entries(values).map(([name, value]) => `${model}.${name}=${value}`),
  );
  return JSON.stringify([
    overrides.sort(),
    changes.map(({ day, factor, phaseIn }) => [day, factor, phaseIn]),
  ]);
}

export function sameAssumptions(a: Assumptions, b: Assumptions): boolean {
  return fingerprint(a) === fingerprint(b);
}

export function sameOverrides(a: Overrides = {}, b: Overrides = {}): boolean {
  return sameAssumptions({ settings: { model: a }, changes: [] }, { settings: { model: b }, changes: [] });
}

/** Replaces all of one model's overrides. */
export function setOverrides(model: string, overrides: Overrides): void {
  const { [model]: _old, ...others } = useView.getState().settings;
  setView({ settings: Object.keys(overrides).length > 0 ? { ...others, [model]: overrides } : others });
}

export function applyAssumptions({ settings, changes }: Assumptions): void {
  setView({ settings, changes });
}

function isTaken(name: string): boolean {
  return [BASELINE, UNPINNED, ...useView.getState().scenarios.map((scenario) => scenario.name)].includes(
    name,
  );
}

/** Keeps the current assumptions under the name, numbered if that is taken. */
export function pinScenario(suggestion: string): void {
  const { settings, changes, scenarios } = useView.getState();
  if (scenarios.length >= LIMITS.scenarios) return;
  const stem = suggestion.slice(0, LIMITS.nameLength - 2);
  let name = stem;
  for (let number = 2; isTaken(name); number++) name = `${stem} ${number}`;
  setView({ scenarios: [...scenarios, { name, settings, changes }] });
}

/** Returns why the name will not do, if it will not. */
export function renameScenario(index: number, name: string): string | undefined {
  const { scenarios } = useView.getState();
  if (name === scenarios[index].name) return undefined;
  if (name === '') return 'Give it a name.';
  if (isTaken(name)) return 'That name is taken.';
  setView({ scenarios: scenarios.with(index, { ...scenarios[index], name }) });
  return undefined;
}
