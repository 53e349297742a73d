import { greatest } from 'd3-array';
import { type ReactNode, useCallback, useDeferredValue, useMemo, useState } from 'react';
import { formatCount } from '../../charts/format';
import { toCsv } from '../../data/csv-export';
import { lastDay } from '../../data/series';
import type { FitRequest } from '../../engine/request';
import { TRENDS } from '../../engine/trend';
import { groupAround, groupsInside, type RegionGroup } from '../../evaluation/groups';
import { useRequest } from '../../state/requests';
import { setView, useParam, useView } from '../../state/view';
import { BatchProgress } from '../common/BatchProgress';
import { DayField } from '../common/DayField';
import { Icon } from '../common/Icon';
import { LeftOutList } from '../common/LeftOutList';
import { Notice } from '../common/Notice';
import { Panel } from '../common/Panel';
import { Select } from '../common/Select';
import { Empty, Refused } from '../common/States';
import { useGroup } from '../common/use-group';
import { REGIONS_PANELS } from '../models/panels';
import { fileNameOf, saveFile } from '../share/save-file';
import { Headline, tallySentence } from './Headline';
import { Overview } from './Overview';
import { RegionCard } from './RegionCard';
import { RegionTable } from './RegionTable';
import './regions.css';
import { csvRows, parseSort, type Row, sortRows } from './rows';
import { TrendTally } from './TrendTally';
import { useRows } from './use-rows';
import { QUANTITIES, tallyOf } from './wording';

export default function RegionsScreen(): ReactNode {
  const request = useRequest();
  return request && <Regions request={request} />;
}

function Regions({ request }: { request: FitRequest }): ReactNode {
  const { dataset, model, asOf } = request;
  const { dated } = dataset;
  const { groups, group, options } = useGroup(dataset, request.region);
  const end = useMemo(
    () => group.regions.reduce((last, series) => Math.max(last, lastDay(series)), -Infinity),
    [group],
  );
  const day = Math.min(asOf ?? end, end);
  // Numbered days count from each outbreak's own start.
  const today = dated ? day : undefined;
  const ModelPanel = REGIONS_PANELS.get(model);
  const { run, rows, results } = useRows(request, group, today, ModelPanel !== undefined);
  const [sortText, setSort] = useParam('sort', '-trend');
  const [typed, setTyped] = useParam('find');
  const [trendText, setTrend] = useParam('trend');
  const [picked, select] = useState<string>();
  const [highlighted, onPoint] = useState<string>();

  const trend = TRENDS.find((name) => name === trendText);
  const search = useDeferredValue(typed.trim().toLowerCase());
  const matching = useMemo(() => {
    const wanted = rows.filter(
      ({ series, finding }) =>
        (!trend || (finding?.reliable && finding.trend === trend)) &&
        series.region.toLowerCase().includes(search),
    );
    return sortRows(wanted, parseSort(sortText));
  }, [rows, trend, search, sortText]);
  const shown = useMemo(() => matching.filter(({ reason }) => !reason), [matching]);

  const onOpen = useCallback(({ id }: Pick<RegionGroup, 'id'>): void => {
    const { find: _find, trend: _trend, ...kept } = useView.getState().params;
    setView({ params: { ...kept, group: id } });
    scrollTo(0, 0);
  }, []);
  const inside = useMemo(() => groupsInside(groups, group), [groups, group]);
  const present = QUANTITIES.filter(
    ({ sort, of }) => sort === 'next' || rows.some(({ finding }) => finding && of(finding)),
  );
  const columns = present.map(({ sort }) => sort).join();
  const context = useMemo(
    () => ({
      quantities: QUANTITIES.filter(({ sort }) => columns.includes(sort)),
      parent: group.parent,

      ...{ asOf, inside, onOpen, onPoint },
    }),
    [columns, group, asOf, inside, onOpen],
  );

  const noun = group.noun;
  const tally = tallyOf(rows);
  const leftOut = rows.flatMap(({ series, reason }) => (reason ? [{ region: series.region, reason }] : []));
  const finished = run.status === 'done';
  const rowNamed = (name?: string): Row | undefined => rows.find(({ series }) => series.region === name);
  const chosen =
    rowNamed(picked) ?? rowNamed(request.region) ?? greatest(rows, ({ series }) => series.population ?? 0);
  const above = group.parent === undefined ? undefined : groupAround(groups, group.parent);
  const download = (): void => {
    const csv = new Blob([toCsv(csvRows(matching, model, dated))], { type: 'text/csv' });
    saveFile(fileNameOf([dataset.title, group.label, model], 'csv'), csv);
  };

  return (
    <div className="regions stack">
      <div className="regions-top">
        <Headline
          {...{ request, group, tally, finished }}
          unreliable={rows.filter(({ finding }) => finding?.reliable === false).length}
          day={today ?? asOf}
        />
        <div className="regions-controls no-print">
          {options.length > 1 && (
            <Select label="Regions" value={group.id} options={options} onChange={(id) => onOpen({ id })} />
          )}
          <DayField
            label="As of"
            dated={dated}
            value={day}
            max={end}
            onChange={(asOf) => setView({ asOf: asOf === end ? undefined : asOf })}
          />
        </div>
      </div>
      {request.changes && (
        <Notice>The projections include the changes in transmission that you set under “What if”.</Notice>
      )}
      <TrendTally
        tally={tally}
        waiting={run.total - run.done}
        chosen={trend}
        onChoose={(name) => setTrend(name ?? '')}
      />
      <div className="regions-status">
        {above && above !== group && (
          <button type="button" className="button quiet small no-print" onClick={() => onOpen(above)}>
            <Icon name="previous" />
            {above.label}
          </button>
        )}
        <BatchProgress run={run} noun={noun} />
      </div>
      {leftOut.length === rows.length ? (
        <Refused reason={leftOut[0].reason} />
      ) : (
        <>
          <Overview
            {...{ dataset, group, asOf, rows, shown, highlighted }}
            summary={tallySentence(tally)}
            busy={run.status === 'running'}
            selected={chosen?.series.region}
            onSelect={select}
            card={
              chosen && (
                <RegionCard
                  row={chosen}
                  {...{ asOf, dated, onOpen }}
                  inside={inside.get(chosen.series.region)}
                />
              )
            }
          />
          <section className="section stack">
            <div className="regions-toolbar">
              <h2>
                {shown.length < rows.length
                  ? `${formatCount(shown.length)} of ${formatCount(rows.length)}`
                  : `All ${formatCount(rows.length)}`}{' '}
                {noun}
              </h2>
              <input
                type="search"
                className="no-print"
                aria-label="Filter by name"
                placeholder="Filter by name"
                value={typed}
                onChange={({ target }) => setTyped(target.value)}
              />
              <button type="button" className="button no-print" onClick={download}>
                <Icon name="download" />
                Download CSV
              </button>
            </div>
            {shown.length > 0 ? (
              <RegionTable
                key={group.id}
                rows={shown}
                sort={parseSort(sortText)}
                onSort={({ key, descending }) => setSort(descending ? `-${key}` : key)}
                selected={picked}
                context={context}
              />
            ) : (
              <Empty title={`No ${noun} match`}>Clear the name or the trend to see more.</Empty>
            )}
            <p className="small muted">
              Small figures are 95% ranges. Re is the number of people that each infected person passes it to.
              A reliable fit is one whose calculation settled; Checks tests whether the model is right.
              {!columns.includes('infectious') &&
                ' The number infectious needs a population, and a model that estimates it, such as “Hidden infections”.'}
            </p>
          </section>
        </>
      )}
      <LeftOutList items={leftOut} />
      {ModelPanel && finished && results.length > 0 && (
        <Panel name="The model’s own panel" resetKeys={[results]}>
          <ModelPanel request={request} results={results} />
        </Panel>
      )}
    </div>
  );
}
