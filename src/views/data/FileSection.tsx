import type { ReactNode } from 'react';
import type { Decision } from '../../data/import/decisions';
import type { OptionName } from '../../data/import/options';
import type { DraftFile, FilePreview } from '../../data/import/preview';
import { makeMainFile, removeFile, undoCorrections } from '../../state/imports-draft';
import { Disclosure } from '../common/controls/Disclosure';
import { DecisionControl } from './DecisionControl';
import { ExcerptTable } from './ExcerptTable';

/** Seldom wrong, so they stay folded away. */
const TECHNICAL: OptionName[] = [
  'encoding',
  'delimiter',
  'header-row',
  'decimal',
  'parts',
  'absent-dates',
  'version-column',
];

interface Props {
  draft: DraftFile;
  /** Absent while an earlier file has a problem. */
  preview?: FilePreview;
  isMain: boolean;
}

export function FileSection({ draft: { id, file, options }, preview, isMain }: Props): ReactNode {
  const { decisions = [], excerpt, problem, isMap } = preview ?? {};
  // The open question has its own place above, and what is counted goes with the name.
  const shown = decisions.filter(
    ({ option, value }) => option !== 'measure' && !(value === undefined && problem?.question),
  );
  const isFolded = ({ option }: Decision): boolean =>
    TECHNICAL.includes(option) && option !== problem?.option;
  const controls = (some: Decision[]): ReactNode => (
    <div className="data-controls">
      {some.map((decision) => (
        <DecisionControl
          key={`${decision.option}/${decision.column}`}
          fileId={id}
          decision={decision}
          options={options}
        />
      ))}
    </div>
  );
  const role = isMain ? 'Main file' : isMap ? 'Map' : 'Second file';
  if (isMain && shown.length === 0) return null;
  return (
    <section className="section stack" aria-label={`${role}: ${file.name}`}>
      <div className="row data-file-head">
        <h2>{isMain ? 'How it was read' : `${role}: ${file.name}`}</h2>
        {Object.keys(options).length > 0 && (
          <button type="button" className="button quiet small" onClick={() => undoCorrections(id)}>
            Undo my corrections
          </button>
        )}
        {!isMain && !isMap && (
          <button type="button" className="button quiet small" onClick={() => makeMainFile(id)}>
            Make it the main file
          </button>
        )}
        {!isMain && (
          <button type="button" className="button quiet small" onClick={() => removeFile(id)}>
            Remove
          </button>
        )}
      </div>
      {controls(shown.filter((decision) => !isFolded(decision)))}
      {shown.some(isFolded) && (
        <Disclosure summary="More guesses" about={`about ${file.name}`}>
          {controls(shown.filter(isFolded))}
        </Disclosure>
      )}
      {excerpt && <ExcerptTable fileName={file.name} excerpt={excerpt} decisions={decisions} />}
    </section>
  );
}
