import type { Model } from './contract';

/** Loads a registered model's sampler from the folder named after its id. Workers need nothing else of the registry. */
export async function loadModel(id: string): Promise<Model> {
  return ((await import(`./${id}/model.ts`)) as { model: Model }).model;
}
