import { type Model, Refusal } from '../contract';
import type { settings } from './info';

function unbuilt(): never {
  throw new Refusal('This model is not built yet.');
}

export const model: Model<typeof settings> = {
  prepare: unbuilt,
  plan: unbuilt,
  sample: unbuilt,
  projection: unbuilt,
};
