import { type ReactNode, useEffect, useRef } from 'react';
import { plural } from '../../charts/format';
import { formatDay } from '../../data/days';
import { listed } from '../../data/import/decisions';
import type { Summary } from '../../data/import/preview';
import { discardDraft, readAfresh, readDraft, startDraft, useDraft } from '../../state/imports-draft';
import { Progress } from '../common/status/Progress';
import { Failed, Loading } from '../common/status/States';
import { AcceptForm } from './AcceptForm';
import { FileButton } from './FileButton';
import { FileSection } from './FileSection';
import { PreviewChart } from './PreviewChart';
import { ProblemBox } from './ProblemBox';
import { UpdateForm } from './UpdateForm';

function finding({ shown, measure, regionNames, first, last, dated, extras }: Summary): string {
  const where = regionNames.length > 1 ? ` in ${plural(regionNames.length, 'region')}` : '';
  const also = extras.length > 0 ? `, with ${listed(extras)}` : '';
  return `${shown.step === 1 ? 'Daily' : 'Weekly'} ${measure.name}${where}, from ${formatDay(first, dated)} to ${formatDay(last, dated)}${also}.`;
}

export function DraftPreview(): ReactNode {
  const { files, preview, busy, failure, base, afresh } = useDraft();
  const summary = preview?.summary;
  const troubled = preview?.files.findIndex(({ problem }) => problem) ?? -1;
  const problem = preview?.files[troubled]?.problem;
  const { name } = files[Math.max(0, troubled)].file;
  const main = preview?.files.findIndex(({ isMap }) => !isMap);
  const notices = preview?.files.flatMap((file, i) =>
    file.notices.map(({ text }) => (i !== main ? `${file.name}: ${text}` : text)),
  );

  // The button that led here is gone, and so is a question once answered: the focus must not be lost with them.
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    if (preview && document.activeElement === document.body) heading.current?.focus();
  }, [preview]);

  let title = summary ? `Check what ${base ? 'changes' : 'was read'}` : 'Reading your file';
  if (problem?.question) title = 'A question about your file';
  else if (problem || failure) title = 'The file could not be read';
  return (
    <>
      <div className="row data-file-head">
        <hgroup>
          <h1 ref={heading} tabIndex={-1}>
            {title}
          </h1>
          <p className="muted">{base ? `${name}, to update “${base.title}”` : name}</p>
        </hgroup>
        <FileButton onFiles={(picked) => startDraft(picked, base)}>Choose another file</FileButton>
        <button type="button" className="button" onClick={discardDraft}>
          Cancel
        </button>
      </div>
      {failure && <Failed message={failure} onRetry={readDraft} />}
      {!preview && !failure && <Loading label="Reading the file on this machine" />}
      <div className="data-progress">{preview && busy && <Progress label="Reading the file again" />}</div>
      {problem && <ProblemBox fileId={files[troubled].id} problem={problem} />}
      {problem && base && !afresh && (
        <p>
          <button type="button" className="button" onClick={readAfresh}>
            Read it without last time’s choices
          </button>
        </p>
      )}
      <p className="lede" role="status" hidden={!summary}>
        {summary && finding(summary)}
      </p>
      {summary && (
        <div className="data-result">
          <div className="stack">
            <PreviewChart summary={summary} busy={busy} />
            {notices && notices.length > 0 && (
              <ul className="data-notices" aria-label="Worth checking">
                {[...new Set(notices)].map((text) => (
                  <li key={text}>{text}</li>
                ))}
              </ul>
            )}
          </div>
          {base ? <UpdateForm base={base} changes={preview.changes} /> : <AcceptForm summary={summary} />}
        </div>
      )}
      {preview &&
        files.map((draft, i) => (
          <FileSection key={draft.id} draft={draft} preview={preview.files[i]} isMain={i === main} />
        ))}
    </>
  );
}
