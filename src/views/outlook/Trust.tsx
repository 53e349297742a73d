import { lazy, type ReactNode } from 'react';
import { formatDay, plural } from '../../charts/format';
import { modelInfo } from '../../models/registry';
import { Icon } from '../common/Icon';
import { Panel } from '../common/Panel';
import { ScreenLink } from '../common/ScreenLink';
import { useSeen } from '../common/use-seen';
import type { Outlook, OutlookLine } from './use-outlook';

const TrackRecord = lazy(() => import('../backtest/TrackRecord'));

/** The track record takes many fits, so it starts once it is in view or the page has been idle this long. */
const IDLE_MS = 2500;
const HEADING_ID = 'trust';

function noticesOf(lines: readonly OutlookLine[]): string[] {
  const notices = new Set(
    lines.flatMap(({ varies, label, fit, projection }) =>
      [...(fit.result?.notices ?? []), ...(projection.fit.result?.notices ?? [])].map((notice) =>
        varies === 'region' || varies === 'model' ? `${label}: ${notice}` : notice,
      ),
    ),
  );
  return [...notices];
}

/** Points from the answer down to what the models want the reader to know. */
export function NoticesLink({ outlook: { lines } }: { outlook: Outlook }): ReactNode {
  const { length } = noticesOf(lines);
  if (length === 0) return null;
  return (
    <button
      type="button"
      className="button quiet small notices-link no-print"
      onClick={() => document.getElementById(HEADING_ID)?.focus()}
    >
      <Icon name="info" />
      {plural(length, 'note')}
    </button>
  );
}

export function Trust({ outlook: { dataset, main, lines, busy } }: { outlook: Outlook }): ReactNode {
  const [ref, seen] = useSeen(busy ? undefined : IDLE_MS);
  const { fit, projection, request } = main;
  const [model, projector] = [request, projection.request].map(({ model }) => modelInfo(model));
  return (
    <section ref={ref} className="section stack trust">
      <h2 id={HEADING_ID} tabIndex={-1}>
        How far can this be trusted?
      </h2>
      <Panel name="The track record" fallback={null} resetKeys={[request]}>
        {seen && !busy && <TrackRecord />}
      </Panel>
      <ul>
        {fit.result && (
          <li>
            “{model.name}” was fitted to reports from {formatDay(fit.result.from, dataset.dated)} to{' '}
            {formatDay(fit.result.to, dataset.dated)}.{' '}
            {fit.status === 'reliable' &&
              'The calculation passed its checks, which does not prove the model right.'}
          </li>
        )}
        {projector !== model && (
          <li>
            The projection comes from “{projector.name}”. {projector.description}
          </li>
        )}
        {noticesOf(lines).map((notice) => (
          <li key={notice}>{notice}</li>
        ))}
      </ul>
      <p className="row no-print">
        <ScreenLink screen="checks">See the checks</ScreenLink>
        <ScreenLink screen="about">How the models work</ScreenLink>
      </p>
    </section>
  );
}
