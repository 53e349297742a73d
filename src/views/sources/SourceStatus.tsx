import type { ReactNode } from 'react';
import { formatDay, formatShortDay, isoDay } from '../../data/days';
import { latestDay } from '../../data/series';
import { findSource } from '../../data/sources/catalog';
import { useDataset } from '../../state/dataset';
import { site } from '../../state/site';
import type { Progress } from '../../state/source-loader';
import { useView } from '../../state/view';
import { Icon } from '../common/Icon';
import { Notice } from '../common/status/Notice';
import { Failed, Loading } from '../common/status/States';
import './source-status.css';

function describeProgress(progress: Progress | undefined): string {
  if (!progress) return 'Opening the data';
  if (progress.phase === 'reading') return 'Reading the data';
  const received = progress.bytes > 0 ? `: ${(progress.bytes / 1e6).toFixed(1)} MB` : '';
  return `Downloading from the ${site.mirror ? 'mirror' : 'publisher'}${received}`;
}

function localTime(milliseconds: number): string {
  const local = new Date(milliseconds - new Date(milliseconds).getTimezoneOffset() * 60_000).toISOString();
  return `${formatShortDay(isoDay(local.slice(0, 10)), true)}, ${local.slice(11, 16)}`;
}

/** The state of the data: loading, failed, or how recent a public source is. */
export function SourceStatus(): ReactNode {
  const { id, status, dataset, progress, error, notice, downloadedAt, retry, refresh } = useDataset();
  const screen = useView((view) => view.screen);
  if (status === 'failed')
    return <Failed title="The data could not be opened" message={error ?? ''} onRetry={retry} />;
  if (!dataset) {
    // The Data screen does not wait for them, and would jump when they came.
    if (screen === 'data') return null;
    const done =
      progress?.phase === 'downloading' ? (progress.filesDone + 0.5) / (progress.files + 1) : undefined;
    return <Loading label={describeProgress(progress)} progress={done} />;
  }
  if (downloadedAt === undefined) return null;

  return (
    <div className="source-status no-print">
      <p className="row">
        <span role="status">
          {progress
            ? describeProgress(progress)
            : `Latest data: ${formatDay(latestDay(dataset), dataset.dated)}`}
          {!progress && findSource(id ?? '')?.live && ` · checked ${localTime(downloadedAt)}`}
        </span>
        <button
          type="button"
          className="button quiet small"
          aria-disabled={Boolean(progress)}
          onClick={() => progress || refresh()}
        >
          <Icon name="refresh" />
          {error ? 'Try again' : 'Refresh'}
        </button>
      </p>
      {error && <Notice tone="bad">{error} The data shown have not changed.</Notice>}
      {notice && !error && <Notice tone="warn">{notice}</Notice>}
    </div>
  );
}
