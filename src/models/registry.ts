import { InputError } from '../data/input-error';
import type { Model, ModelInfo } from './contract';
import { info as ensemble } from './ensemble/info';
import { info as hiddenSir } from './hidden-sir/info';
import { info as renewal } from './renewal/info';
import { info as richards } from './richards/info';
import type { SettingsSchema } from './settings';
import { info as stateSpace } from './state-space/info';
import { info as velocity } from './velocity/info';

interface Entry {
  info: ModelInfo;
  load(): Promise<{ model: Model }>;
}

/** Checks that a model reads the settings that its info declares. Samplers load on first use. */
function entry<Schema extends SettingsSchema, Problem, Part>(
  info: ModelInfo<Schema>,
  load: () => Promise<{ model: Model<Schema, Problem, Part> }>,
): Entry {
  return { info, load } as unknown as Entry;
}

const ENTRIES: Entry[] = [
  entry(ensemble, () => import('./ensemble/model')),
  entry(renewal, () => import('./renewal/model')),
  entry(stateSpace, () => import('./state-space/model')),
  entry(hiddenSir, () => import('./hidden-sir/model')),
  entry(richards, () => import('./richards/model')),
  entry(velocity, () => import('./velocity/model')),
];

export const MODELS: readonly ModelInfo[] = ENTRIES.map(({ info }) => info);

function find(id: string): Entry {
  const found = ENTRIES.find(({ info }) => info.id === id);
  if (found) return found;
  throw new InputError(
    `There is no model "${id}". The models are: ${MODELS.map((info) => info.id).join(', ')}.`,
  );
}

export function modelInfo(id: string): ModelInfo {
  return find(id).info;
}

export async function loadModel(id: string): Promise<Model> {
  return (await find(id).load()).model;
}
