import { useMemo } from 'react';
import { knownAsOf } from '../../data/as-of';
import type { Day } from '../../data/days';
import { addsUpOverTime } from '../../data/measures';
import { type Dataset, lastDay, type Series } from '../../data/series';
import type { FitRequest } from '../../engine/request';
import { type Runaway, runawayOf } from '../../engine/runaway';
import { correctionKey, useCorrections } from '../../state/correction';
import { isCorrected, useSelection } from '../../state/requests';
import { thresholdFor } from '../../state/threshold';
import { type Fit, useFits } from '../../state/use-fits';
import { useView, type View } from '../../state/view';
import { BASELINE, type Scenario } from '../../state/view-shape';
import { isCurrent } from '../common/tense';
import { type LinePlan, planLines, unappliedScenarios } from './lines';

export interface OutlookLine extends LinePlan {
  /** The series as it was on the as-of date. */
  known: Series;
  fit: Fit;
  /** Whether its figures may yet change. */
  provisional: boolean;
  /** Set where its rise is too steep for its figures to be given. */
  runaway?: Runaway;
}

/** Everything that the Outlook, a briefing or a presentation is drawn from. */
export interface Outlook {
  dataset: Dataset;
  view: View;
  lines: OutlookLine[];
  main: OutlookLine;
  /** Pinned scenarios that have no line, as the model cannot apply them. */
  unapplied: Scenario[];
  asOf: Day;
  /** Whether the data go on after the as-of date. */
  lookingBack: boolean;
  /** Whether to speak in the past tense: when looking back, or with old data. */
  past: boolean;
  /** The user's own, per period and in the measure's unit. */
  threshold?: number;
  /** Whether any fit is still running. */
  busy: boolean;
}

export function isRunning({ status }: Fit): boolean {
  return status === 'loading' || status === 'sampling';
}

/** The first day on which a change in transmission can act. It is before the as-of date where the last reports are not fitted. */
export function firstProjected({ main: { fit }, asOf }: Outlook): Day {
  return (fit.result && !fit.stale ? fit.result.to : asOf) + 1;
}

/** What the page says beside the answer, for a chart that leaves it. */
export function cautionOf({ lines, main }: Outlook): string {
  const concerns = main.fit.result?.concerns.map(({ message }) => message) ?? [];
  const isUnreliable = lines.some(({ fit }) => fit.status === 'unreliable');
  return [...(isUnreliable ? ['This fit is not reliable.'] : []), ...concerns].join(' ');
}

/** Undefined until the data are there. */
export function useOutlook(): Outlook | undefined {
  const selection = useSelection();
  const view = useView();
  const plans = useMemo(() => {
    const known = (series: Series): Series =>
      view.asOf === undefined ? series : knownAsOf(series, view.asOf);
    return (selection ? planLines(selection, view) : []).map((plan) => ({
      ...plan,
      known: known(plan.series),
    }));
  }, [selection, view]);
  const learnt = useCorrections();
  const isLearnt = (request: FitRequest): boolean =>
    request.dataset === learnt.dataset && learnt.byKey.has(correctionKey(request));
  const threshold = selection && thresholdFor(selection.regions[0], view);
  const requests = plans.map(({ request }) => ({
    ...request,
    threshold,
    correction: view.corrected && isLearnt(request) ? learnt.byKey.get(correctionKey(request)) : undefined,
  }));
  const fits = useFits(
    requests,
    plans.map(({ varies, scenario = '' }) => (varies === 'assumptions' ? scenario : '')),
  );
  if (!selection) return undefined;

  const correcting = requests.map((request) => isCorrected(view, request) && !isLearnt(request));
  const baseline = fits[plans.findIndex(({ scenario }) => scenario === BASELINE)]?.result;
  const lines = plans.map((plan, i): OutlookLine => {
    const [fit, { known, request, scenario }] = [fits[i], plan];
    const reported = { ...known, population: request.population ?? known.population };
    const runaway =
      fit.result && runawayOf(fit.result, reported, request.changes, scenario ? baseline : undefined);
    return { ...plan, provisional: isRunning(fit) || correcting[i], fit, runaway };
  });
  const end = lastDay(lines[0].series);
  const asOf = Math.min(view.asOf ?? end, end);
  return {
    dataset: selection.dataset,
    view: addsUpOverTime(selection.dataset.measure) ? view : { ...view, cumulative: false },
    lines,
    main: lines[0],
    unapplied: unappliedScenarios(selection, view),
    asOf,
    threshold,
    lookingBack: asOf < end,
    past: asOf < end || !isCurrent(selection.dataset, fits[0].result?.to ?? asOf),
    busy: lines.some(({ provisional }) => provisional),
  };
}
