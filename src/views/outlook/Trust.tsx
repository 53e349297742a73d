import { lazy, type ReactNode } from 'react';
import { formatDay } from '../../charts/format';
import { modelInfo } from '../../models/registry';
import { Panel } from '../common/Panel';
import { ScreenLink } from '../common/ScreenLink';
import { useSeen } from '../common/use-seen';
import type { Outlook } from './use-outlook';

const TrackRecord = lazy(() => import('../backtest/TrackRecord'));

/** The track record takes many fits, so it starts once it is in view or the page has been idle this long. */
const IDLE_MS = 2500;

export function Trust({ outlook: { dataset, main, lines, busy } }: { outlook: Outlook }): ReactNode {
  const [ref, seen] = useSeen(busy ? undefined : IDLE_MS);
  const { fit, projection, request } = main;
  const [model, projector] = [request, projection.request].map(({ model }) => modelInfo(model));
  const notices = new Set(
    lines.flatMap(({ varies, label, fit, projection }) =>
      [...(fit.result?.notices ?? []), ...(projection.fit.result?.notices ?? [])].map((notice) =>
        varies === 'region' || varies === 'model' ? `${label}: ${notice}` : notice,
      ),
    ),
  );
  return (
    <section ref={ref} className="section stack trust">
      <h2>How far can this be trusted?</h2>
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
        {[...notices].map((notice) => (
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
