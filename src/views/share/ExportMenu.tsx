import { type ReactNode, useEffect, useState } from 'react';
import { type FigureHandle, mountedFigures } from '../../charts/figure-registry';
import { useRequest } from '../../state/requests';
import { ScreenLink } from '../common/ScreenLink';
import { saveDraws } from './data-exports';
import { FormatButtons } from './FormatButtons';
import { HubExport } from './HubExport';
import { useTask } from './use-task';

/** Charts appear and change their titles while fits run. */
function useFigures(): FigureHandle[] {
  const [figures, setFigures] = useState(mountedFigures);
  useEffect(() => {
    const timer = setInterval(() => setFigures(mountedFigures()), 500);
    return () => clearInterval(timer);
  }, []);
  return figures;
}

export default function ExportMenu(): ReactNode {
  const request = useRequest();
  const figures = useFigures();
  const { run, status } = useTask();
  if (!request)
    return <p className="share-section muted">There is nothing to export until the data are open.</p>;
  return (
    <div className="share-menu">
      <ScreenLink screen="briefing" className="menu-item">
        One-page briefing <small>The answer, charts and assumptions, to print or save as PDF.</small>
      </ScreenLink>
      {figures.length > 0 && (
        <div className="share-section">
          <p className="eyebrow">Charts on this screen</p>
          {[...figures.entries()].map(([i, figure]) => (
            <div key={i} className="share-chart">
              {figure.title}
              <FormatButtons
                figure={() =>
                  mountedFigures().find((now, j) => j === i && now.name === figure.name) ?? figure
                }
                run={run}
              />
            </div>
          ))}
        </div>
      )}
      <div>
        <button
          type="button"
          className="menu-item"
          onClick={() => run('Collecting the draws', (control) => saveDraws(request, control))}
        >
          Posterior draws (CSV){' '}
          <small>Every draw of the parameters and Re(t), for R’s posterior package.</small>
        </button>
        <HubExport run={run} />
      </div>
      {status}
    </div>
  );
}
