import { type ReactNode, useDeferredValue, useMemo } from 'react';
import type { FitRequest } from '../../engine/request';
import type { FitResult } from '../../engine/result';
import { useParam } from '../../state/view';
import { Select } from '../common/controls/Select';
import { batchSource } from '../common/status/batch-source';
import { Loading } from '../common/status/States';
import { PairPlot, RankPlot, TracePlot } from './ChainPlots';
import { DiagnosticsTable } from './DiagnosticsTable';
import { closestPartner, quantitiesOf } from './quantities';
import { useDraws } from './use-draws';

export function Chains({ request, result }: { request: FitRequest; result: FitResult }): ReactNode {
  const { dataset } = request;
  const table = useDraws(request, result);
  const all = useDeferredValue(
    useMemo(() => table && quantitiesOf(table, result, dataset.dated), [table, result, dataset]),
  );
  const [name, setName] = useParam('quantity');
  const [partnerName, setPartnerName] = useParam('against');
  if (!all || !table) return <Loading label="Collecting the draws" />;
  if (all.length === 0) return null;

  const shown = all.find((quantity) => quantity.name === name) ?? all[0];
  const listed = all.filter(
    (quantity) =>
      Object.hasOwn(result.parameters, quantity.name) || quantity === all.at(-1) || quantity === shown,
  );
  const partner = all.find((quantity) => quantity.name === partnerName) ?? closestPartner(shown, listed);
  const options = all.map(({ name: value, label }) => ({ value, label }));
  const plot = { quantity: shown, source: batchSource(request) };
  return (
    <>
      <DiagnosticsTable quantities={listed} parameters={result.parameters} />
      <div className="checks-controls section no-print">
        <Select label="Look at" value={shown.name} options={options} onChange={setName} />
        {partner && (
          <Select label="Pair with" value={partner.name} options={options} onChange={setPartnerName} />
        )}
      </div>
      <TracePlot {...plot} />
      <div className="columns">
        <RankPlot {...plot} />
        {partner && <PairPlot {...plot} partner={partner} />}
      </div>
    </>
  );
}
