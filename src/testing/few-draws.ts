import { loadModel } from '../models/load';

/** From now on, fits of this model on this thread take one short chain: enough to show a breakdown, not to converge. */
export async function takeFewDraws(id: string): Promise<void> {
  const model = await loadModel(id);
  const { plan } = model;
  model.plan = (problem) => {
    const full = plan(problem);
    return full.independent ? full : { ...full, chains: 1, minDraws: 40, maxDraws: 40, triesDirect: false };
  };
}
