import { aboutModel } from '../about/model-about';

export function parameterLabel(model: string, name: string): string {
  return aboutModel(model).parameterLabels[name] ?? (name === 're' ? 'Re on the last day' : name);
}
