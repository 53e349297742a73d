import { type ReactNode, useState } from 'react';
import { grouped, LIMITS, megabytes } from '../../data/import/limits';
import { Disclosure } from '../common/controls/Disclosure';
import { Field } from '../common/controls/Field';
import { FileButton } from './FileButton';
import { pastedFile } from './use-drop-and-paste';

const SHAPES = {
  'A row for each date and region': 'date,region,cases\n2024-03-01,North,12\n2024-03-01,South,7',
  'A column for each date': 'region,1 Mar 24,2 Mar 24\nNorth,12,15\nSouth,7,9',
  'A column for each region': 'week,North,South\n2024-W09,84,51\n2024-W10,97,60',
  'A row for each case': 'id,onset,district\n1,2024-03-01,North\n2,2024-03-01,North',
  'Just the counts': '12\n15\n21',
};

export function FileIntake({ onFiles }: { onFiles(files: File[]): void }): ReactNode {
  const [text, setText] = useState('');
  return (
    <>
      <h1>Use your own data</h1>
      <p className="lede">
        Your file is read in this browser and never leaves this machine. You will see what was understood
        before it is used.
      </p>
      <div className="columns">
        <div className="data-drop">
          <p className="data-drop-title">Drop a file here</p>
          <FileButton look="primary" onFiles={onFiles}>
            Choose a file
          </FileButton>
          <p className="muted small">CSV, TSV, Excel (xlsx), Parquet or a Curvecast project</p>
        </div>
        <div className="data-paste">
          <Field label="Or paste cells from a spreadsheet">
            {(control) => (
              <textarea
                {...control}
                rows={6}
                wrap="off"
                spellCheck={false}
                value={text}
                onChange={({ target }) => setText(target.value)}
                onPaste={(event) => {
                  // A whole table goes straight to the reader: laying out a large one here would stall the page.
                  const pasted = event.clipboardData.getData('text/plain');
                  if (text !== '' || !pasted.trim().includes('\n')) return;
                  event.preventDefault();
                  onFiles([pastedFile(pasted)]);
                }}
              />
            )}
          </Field>
          <button
            type="button"
            className="button"
            disabled={text.trim() === ''}
            onClick={() => onFiles([pastedFile(text)])}
          >
            Read this text
          </button>
        </div>
      </div>
      <Disclosure summary="What can be read">
        <div className="data-shapes">
          {Object.entries(SHAPES).map(([shape, example]) => (
            <div key={shape}>
              <p className="small">{shape}</p>
              <pre>{example}</pre>
            </div>
          ))}
        </div>
        <p className="prose muted">
          Counts may be daily or weekly, new or running totals, with deaths, recoveries and populations beside
          them or in a second file. Earlier years may have a file or a sheet each. The limits are{' '}
          {megabytes(LIMITS.fileBytes)}, {grouped(LIMITS.rows)} rows, {grouped(LIMITS.regions)} regions and{' '}
          {LIMITS.spanYears} years.
        </p>
      </Disclosure>
    </>
  );
}
