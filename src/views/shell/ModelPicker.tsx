import { lazy, type ReactNode } from 'react';
import { modelInfo } from '../../models/registry';
import { useView } from '../../state/view';
import { Picker } from './Picker';

const ModelMenu = lazy(() => import('./ModelMenu'));

export function ModelPicker(): ReactNode {
  const models = useView((view) => view.models);
  const others = models.length > 1 ? ` + ${models.length - 1}` : '';
  return (
    <Picker label="Model" value={models.length === 0 ? 'Automatic' : modelInfo(models[0]).name + others}>
      {(close) => <ModelMenu close={close} />}
    </Picker>
  );
}
