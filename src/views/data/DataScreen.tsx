import { type ReactNode, useCallback, useState } from 'react';
import { errorMessage } from '../../data/input-error';
import { addFiles, startDraft, useDraft } from '../../state/imports-draft';
import { Notice } from '../common/status/Notice';
import { DraftPreview } from './DraftPreview';
import { FileIntake } from './FileIntake';
import { StoredImports } from './StoredImports';
import { useDropAndPaste } from './use-drop-and-paste';
import './data.css';

/** A map may end in .json too. */
async function isProject(file: File): Promise<boolean> {
  if (!/\.json$/i.test(file.name)) return false;
  const start = await file
    .slice(0, 1000)
    .text()
    .catch(() => '');
  return start.includes('"curvecast"') || !/"(FeatureCollection|Feature|Topology|features|arcs)"/.test(start);
}

export default function DataScreen(): ReactNode {
  const hasDraft = useDraft(({ files }) => files.length > 0);
  const [projectError, setProjectError] = useState<string>();

  const receive = useCallback(async (files: File[]): Promise<void> => {
    setProjectError(undefined);
    const [first] = files;
    const { preview, base } = useDraft.getState();
    if (await isProject(first)) {
      import('../../state/open-project')
        .then(({ openProject }) => openProject(first))
        .catch((error: unknown) => setProjectError(`${first.name}: ${errorMessage(error)}`));
    }
    // What arrives while a readable file is previewed is a second file; otherwise it starts afresh.
    else if (preview?.summary) addFiles(files);
    else startDraft(files, base);
  }, []);
  const dragging = useDropAndPaste(receive);

  return (
    <div className={`data-screen stack${dragging ? ' data-dragging' : ''}`}>
      {hasDraft ? <DraftPreview /> : <FileIntake onFiles={receive} />}
      {projectError && (
        <Notice tone="bad" onDismiss={() => setProjectError(undefined)}>
          {projectError}
        </Notice>
      )}
      {!hasDraft && <StoredImports />}
    </div>
  );
}
