import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { capitalise, formatPercent, plural } from '../../charts/format';
import { formatsOf } from '../../charts/measure-format';
import { INK, seriesColour } from '../../charts/palette';
import { sourceLine } from '../../charts/source-line';
import { TimeChart } from '../../charts/time/TimeChart';
import { findRegion, type Series } from '../../data/series';
import {
  lastVersionDay,
  type NowcastRequest,
  observedAt,
  type PastNowcast,
  pastNowcasts,
  recordOf,
} from '../../evaluation/nowcast';
import { type HubLevel, quantileAt } from '../../evaluation/scores';
import { completenessOf } from '../../observation/late/nowcast';
import type { Observed } from '../../observation/observe';
import { useRequest } from '../../state/requests';
import { Notice } from '../common/status/Notice';
import { Loading } from '../common/status/States';

const RECORD_WEEKS = 26;

interface Shown {
  request: NowcastRequest;
  source: string;
}

/** One past nowcast at a time, so that the page stays responsive. Undefined until all are there. */
function usePastNowcasts(request: NowcastRequest): PastNowcast[] | undefined {
  const [done, setDone] = useState<{ request: NowcastRequest; past: PastNowcast[] }>();
  useEffect(() => {
    const [steps, past]: [Generator<PastNowcast>, PastNowcast[]] = [pastNowcasts(request, RECORD_WEEKS), []];
    const next = (): void => {
      const step = steps.next();
      if (step.done) setDone({ request, past });
      else {
        past.push(step.value);
        timer = setTimeout(next);
      }
    };
    let timer = setTimeout(next);
    return () => clearTimeout(timer);
  }, [request]);
  return done?.request === request ? done.past : undefined;
}

function DelayChart({
  observed: { open, series },
  source,
}: {
  observed: Observed;
  source: string;
}): ReactNode {
  const newestFirst = open.toReversed();
  const values = newestFirst.map(completenessOf);
  const period = series.step === 1 ? 'day' : 'week';
  const wait = (newestFirst[values.findLastIndex((share) => share < 0.95)]?.age ?? 0) + 1;
  const title =
    values[0] < 0.95
      ? `The latest ${period} is about ${formatPercent(values[0])} complete, and it takes ${plural(wait, period)} to reach 95%`
      : `The latest ${period} is already about ${formatPercent(values[0])} of its eventual count`;
  return (
    <TimeChart
      name="reporting-delay"
      level={2}
      title={title}
      subtitle={`Percentage of the eventual ${series.measure.name} in ${series.region} that has been reported, by days since the end of the ${period}`}
      source={source}
      summary={`${title}.`}
      dated={false}
      layers={[
        {
          kind: 'bars',
          label: 'Reported, %',
          start: newestFirst[0].age * series.step,
          step: series.step,
          values: values.map((share) => 100 * share),
          colour: seriesColour(0),
        },
      ]}
      reference={{ value: 100 }}
      yDomain={[0, 110]}
      height={220}
    />
  );
}

function RecordChart({ request, source }: Shown): ReactNode {
  const past = usePastNowcasts(request);
  if (!past) return <Loading label="Replaying past nowcasts" />;
  if (past.length < 2)
    return <Notice>Too few weeks have filled in yet to say how the nowcast has done.</Notice>;
  const { dataset, series } = request;
  const { count, relativeWis, coverage95 } = recordOf(past);
  const start = past[0].end;
  const column = (of: (one: PastNowcast) => number): number[] => {
    const values = new Array<number>(Math.round((past[past.length - 1].end - start) / 7) + 1).fill(
      Number.NaN,
    );
    for (const one of past) values[Math.round((one.end - start) / 7)] = of(one);
    return values;
  };
  const at = (level: HubLevel): number[] => column(({ quantiles }) => quantileAt(quantiles, level));
  const { exact, estimate, tick } = formatsOf(dataset.measure);
  const title = `The nowcast’s 95% range held in ${Math.round(coverage95 * count)} of ${plural(count, 'week')}`;
  const skill = Number.isFinite(relativeWis)
    ? `Its error was ${formatPercent(relativeWis)} of that of the counts as first reported.`
    : undefined;
  return (
    <TimeChart
      name="nowcast-record"
      level={2}
      title={title}
      subtitle={`${capitalise(dataset.measure.name)} in ${series.region} in the week to each date, each nowcast from what was known then`}
      source={source}
      summary={`${title}.`}
      note={skill}
      dated={dataset.dated}
      layers={[
        {
          kind: 'bars',
          label: 'First reported',
          start,
          step: 7,
          values: column(({ reported }) => reported),
          format: exact,
        },
        {
          kind: 'fan',
          label: 'Nowcast',
          band: { start, step: 7, q025: at(0.025), median: at(0.5), q975: at(0.975) },
        },
        {
          kind: 'dots',
          label: 'Once complete',
          start,
          step: 7,
          values: column(({ eventual }) => eventual),
          colour: INK,
          format: exact,
        },
      ]}
      format={estimate}
      tickFormat={tick}
    />
  );
}

export default function LateReports(): ReactNode {
  const fit = useRequest();
  const shown = useMemo(() => {
    if (!fit) return undefined;
    const { dataset, region, asOf, seed, reading } = fit;
    const series = findRegion(dataset, region) as Series;
    const request = { dataset, series, asOf: asOf ?? lastVersionDay([series]), seed, reading };
    return { request, observed: observedAt(request), source: sourceLine(dataset, series) };
  }, [fit]);
  if (!shown) return null;
  const { request, observed, source } = shown;
  if (observed.open.length === 0) {
    return (
      <Notice>
        {request.series.revisions
          ? 'The versions published so far show no late reports.'
          : 'These data have one version, so they cannot show how late reports come in. Import a file with dates of report or past versions, or give a typical delay under What if.'}
      </Notice>
    );
  }
  return (
    <div className="stack">
      <DelayChart observed={observed} source={source} />
      {request.series.revisions ? (
        <RecordChart request={request} source={source} />
      ) : (
        <Notice>This delay is assumed, and not learnt from past versions, so it has no record.</Notice>
      )}
    </div>
  );
}
