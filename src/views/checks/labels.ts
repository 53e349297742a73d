import { modelInfo } from '../../models/registry';

export function parameterLabel(model: string, name: string): string {
  return modelInfo(model).parameterLabels[name] ?? (name === 're' ? 'Re on the last day' : name);
}
