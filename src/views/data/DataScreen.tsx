import { type ReactNode, useCallback, useState } from 'react';
import { errorMessage } from '../../data/input-error';
import { addFiles, discardDraft, useDraft } from '../../state/imports-draft';
import { Notice } from '../common/Notice';
import { DraftPreview } from './DraftPreview';
import { FileIntake } from './FileIntake';
import { StoredImports } from './StoredImports';
import { useDropAndPaste } from './use-drop-and-paste';
import './data.css';

export default function DataScreen(): ReactNode {
  const hasDraft = useDraft(({ files }) => files.length > 0);
  const [projectError, setProjectError] = useState<string>();

  const receive = useCallback((files: File[]): void => {
    setProjectError(undefined);
    const [first] = files;
    if (/\.json$/i.test(first.name)) {
      import('../../state/open-project')
        .then(({ openProject }) => openProject(first))
        .catch((error: unknown) => setProjectError(`${first.name}: ${errorMessage(error)}`));
      return;
    }
    // What arrives while a readable file is previewed is a second file; otherwise it starts afresh.
    if (!useDraft.getState().preview?.summary) discardDraft();
    addFiles(files);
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
