import { Fragment, type ReactNode, useEffect } from 'react';
import { plural } from '../../charts/format';
import { SITE_SOURCES, useDataset } from '../../state/dataset';
import { refreshImports, useImports } from '../../state/imports';
import { openSource, setView } from '../../state/view';
import { Picker } from './Picker';

export function DataPicker(): ReactNode {
  const title = useDataset(
    ({ id, dataset }) => SITE_SOURCES.find((source) => source.id === id)?.title ?? dataset?.title,
  );
  return (
    <Picker label="Data" value={title ?? 'Choose data'}>
      {(close) => <Sources close={close} />}
    </Picker>
  );
}

function Sources({ close }: { close(): void }): ReactNode {
  const current = useDataset((state) => state.id);
  const imports = useImports((state) => state.imports);
  useEffect(() => {
    refreshImports();
  }, []);
  const groups = {
    'Public data': SITE_SOURCES.filter(({ files }) => files.length > 0),
    'Built in': SITE_SOURCES.filter(({ files }) => files.length === 0),
    'Your data': imports.map(({ id, title, regions }) => ({
      id,
      title,
      description: plural(regions, 'region'),
    })),
  };
  const pick = (id: string): void => {
    if (id !== current) openSource(id);
    close();
  };
  return (
    <>
      {Object.entries(groups).map(([heading, sources]) => (
        <Fragment key={heading}>
          <p className="eyebrow menu-heading">{heading}</p>
          {sources.map(({ id, title, description }) => (
            <button
              key={id}
              type="button"
              className="menu-item"
              aria-current={id === current}
              onClick={() => pick(id)}
            >
              {title} <small>{description}</small>
            </button>
          ))}
        </Fragment>
      ))}
      <button
        type="button"
        className="menu-item"
        onClick={() => {
          setView({ screen: 'data' });
          close();
        }}
      >
        Open your own file… <small>It stays on this device.</small>
      </button>
    </>
  );
}
