import { lazy, type ReactNode, Suspense, useRef, useState } from 'react';
import type { Dataset } from '../../data/series';
import { findSource } from '../../data/sources/catalog';
import type { Withholding } from '../../data/withholding';
import { useDataset } from '../../state/dataset';
import { refreshImports } from '../../state/imports';
import { useView } from '../../state/view';
import { fileNameOf, saveFile } from './save-file';
import { useTask } from './use-task';

const ProjectReview = lazy(() => import('./ProjectReview'));

export function ProjectActions(): ReactNode {
  // With all of its measures, whichever is on screen.
  const dataset = useDataset((state) => state.dataset);
  const [reviewing, setReviewing] = useState(false);
  const { run, status } = useTask();
  const picker = useRef<HTMLInputElement>(null);
  const save = (data: Dataset, lasting?: Withholding): void =>
    run('Saving', async () => {
      const { encodeProject } = await import('../../state/project');
      const name = fileNameOf([data.title], 'curvecast.json');
      saveFile(
        name,
        new Blob([encodeProject(useView.getState(), data, dataset, lasting)], { type: 'application/json' }),
      );
      setReviewing(false);
      return `Saved ${name}.`;
    });
  const open = (file: File): void =>
    run('Opening', async () => {
      await (await import('../../state/open-project')).openProject(file);
      return `Opened ${file.name}.`;
    });

  return (
    <div>
      {dataset && (
        <button
          type="button"
          className="menu-item"
          onClick={() =>
            findSource(dataset.id) ? save(dataset) : refreshImports().then(() => setReviewing(true))
          }
        >
          Save a project file{' '}
          <small>
            {findSource(dataset.id)
              ? 'This view and its scenarios, to keep or send.'
              : 'This view with its data. You see what goes in first.'}
          </small>
        </button>
      )}
      {dataset && reviewing && (
        <Suspense>
          <ProjectReview dataset={dataset} onSave={save} onCancel={() => setReviewing(false)} />
        </Suspense>
      )}
      <button type="button" className="menu-item" onClick={() => picker.current?.click()}>
        Open a project file…
      </button>
      <input
        ref={picker}
        type="file"
        accept=".json,application/json"
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) open(target.files[0]);
          // So that choosing the same file again counts as a change.
          target.value = '';
        }}
      />
      {status}
    </div>
  );
}
