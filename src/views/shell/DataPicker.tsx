import { lazy, type ReactNode } from 'react';
import { SITE_SOURCES, useDataset } from '../../state/dataset';
import { Picker } from './Picker';

const DataMenu = lazy(() => import('./DataMenu'));

export function DataPicker(): ReactNode {
  const title = useDataset(
    ({ id, dataset }) => SITE_SOURCES.find((source) => source.id === id)?.title ?? dataset?.title,
  );
  return (
    <Picker label="Data" value={title ?? 'Choose data'}>
      {(close) => <DataMenu close={close} />}
    </Picker>
  );
}
