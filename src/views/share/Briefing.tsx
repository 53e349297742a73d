import { type ReactNode, useEffect, useRef, useState } from 'react';
import { FigureExportContext } from '../../charts/figure-registry';
import { formatDay, today } from '../../data/days';
import { isOneDisease } from '../../data/diseases';
import { linkTo } from '../../state/history';
import { IMPORT_PREFIX } from '../../state/imports-load';
import { diseaseOf } from '../../state/requests';
import type { Fit } from '../../state/use-fits';
import { Icon } from '../common/Icon';
import { ScreenLink } from '../common/ScreenLink';
import { Answer } from '../outlook/answer/Answer';
import { Dateline } from '../outlook/answer/Dateline';
import { FitProblems } from '../outlook/answer/FitProblems';
import { OutlookFigures } from '../outlook/answer/OutlookFigures';
import { PublishedModel } from '../outlook/answer/PublishedModel';
import Comparison from '../outlook/compare/Comparison';
import { CasesChart } from '../outlook/figures/CasesChart';
import { ReChart } from '../outlook/figures/ReChart';
import { isRunning, type Outlook, useOutlook } from '../outlook/use-outlook';
import { useSeason } from '../season/use-season';
import { LinkNotices } from '../shell/LinkNotices';
import { SourceStatus } from '../sources/SourceStatus';
import { ScenarioTable } from '../what-if/ScenarioTable';
import { BriefingFindings } from './BriefingFindings';
import { BriefingNotes } from './BriefingNotes';
import './briefing.css';

/** In CSS pixels: what US Letter, which is shorter than A4, leaves between the margins. */
const PAGE_HEIGHT = 950;

function Sheet({ outlook, season }: { outlook: Outlook; season: Fit }): ReactNode {
  const { dataset, view, lines, main } = outlook;
  const compares = lines.some(({ varies }) => varies === 'region' || varies === 'model');
  const roomy = !compares && !main.scenario && outlook.unapplied.length === 0;
  const sheet = useRef<HTMLElement>(null);
  useEffect(() => {
    const element = sheet.current as HTMLElement;
    // A briefing with many regions or scenarios prints smaller, and so still on one page.
    const observer = new ResizeObserver(() => {
      if (!matchMedia('print').matches)
        element.style.setProperty('--fit', String(Math.min(1, PAGE_HEIGHT / element.offsetHeight)));
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return (
    <article ref={sheet} className="briefing-sheet">
      <div>
        {!isOneDisease(diseaseOf(main.request)) && <p className="eyebrow">{dataset.title}</p>}
        <Dateline outlook={outlook} />
        <Answer outlook={outlook} />
      </div>
      <FitProblems outlook={outlook} />
      <PublishedModel outlook={outlook} bare />
      <OutlookFigures outlook={outlook} />
      <CasesChart outlook={outlook} height={roomy ? 280 : 220} bare />
      <BriefingFindings outlook={outlook} fit={season} />
      <ScenarioTable outlook={outlook} />
      {compares && <Comparison outlook={outlook} />}
      <ReChart outlook={outlook} height={roomy ? 200 : 170} />
      <BriefingNotes outlook={outlook} />
      <p className="briefing-foot">
        {dataset.title}. Made with Curvecast on {formatDay(today(), true)}, with random seed {view.seed}.{' '}
        {!dataset.id.startsWith(IMPORT_PREFIX) && (
          <a href={linkTo({ screen: 'outlook' })}>Open the live view</a>
        )}
      </p>
    </article>
  );
}

export default function Briefing(): ReactNode {
  const outlook = useOutlook();
  const season = useSeason(outlook?.main);
  const isAnswered = outlook?.main.fit.result !== undefined;
  const [printing, setPrinting] = useState(false);
  useEffect(() => {
    if (!printing) return;
    // On a phone, the charts first need a moment to redraw at the width of the paper.
    const timer = setTimeout(() => {
      print();
      setPrinting(false);
    }, 200);
    return () => clearTimeout(timer);
  }, [printing]);

  return (
    <main className="briefing" data-printing={printing}>
      <div className="briefing-bar row no-print">
        <ScreenLink screen="outlook" className="button quiet">
          <Icon name="previous" />
          Back
        </ScreenLink>
        <button
          type="button"
          className="button primary"
          disabled={!outlook || outlook.busy || (isAnswered && isRunning(season))}
          onClick={() => setPrinting(true)}
        >
          Print or save as PDF
        </button>
      </div>
      <div className="briefing-paper light">
        <LinkNotices />
        <FigureExportContext value={undefined}>
          {outlook ? <Sheet outlook={outlook} season={season} /> : <SourceStatus />}
        </FigureExportContext>
      </div>
    </main>
  );
}
