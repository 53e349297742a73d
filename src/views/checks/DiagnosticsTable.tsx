import { greatest } from 'd3-array';
import { memo, type ReactNode } from 'react';
import { formatCount, formatNumber, formatRange } from '../../charts/format';
import { MAX_RHAT, MIN_ESS } from '../../engine/convergence';
import type { ParameterSummary } from '../../engine/result';
import { diagnose, geweke } from '../../inference/diagnostics';
import { intervalOf } from '../../stats/interval';
import { SideScroll } from '../common/SideScroll';
import type { Quantity } from './quantities';

const HEADINGS = ['Median', '95% range', 'R-hat', 'Bulk ESS', 'Tail ESS', 'Geweke z'];

/** The farthest of four settled chains passes this about once in a hundred. */
const GEWEKE_LIMIT = 3;

function Checked({ fine, children }: { fine: boolean; children: ReactNode }): ReactNode {
  return (
    <td className="number">{fine ? children : <strong className="checks-flag">{children} (!)</strong>}</td>
  );
}

const Row = memo(function Row({
  quantity,
  known,
}: {
  quantity: Quantity;
  known?: ParameterSummary;
}): ReactNode {
  const { label, values, chains } = quantity;
  const { median, q025, q975, rhat, ess, tailEss } = known ?? {
    ...intervalOf(values),
    ...diagnose(values, chains.length),
  };
  const z = greatest(chains.map(geweke), (value) => Math.abs(value)) ?? 0;
  return (
    <tr>
      <th scope="row">{label}</th>
      <td className="number">{formatNumber(median)}</td>
      <td className="number">{formatRange(q025, q975, formatNumber)}</td>
      <Checked fine={rhat <= MAX_RHAT}>{rhat.toFixed(3)}</Checked>
      <Checked fine={ess >= MIN_ESS}>{formatCount(ess)}</Checked>
      <Checked fine={tailEss >= MIN_ESS}>{formatCount(tailEss)}</Checked>
      <Checked fine={Math.abs(z) <= GEWEKE_LIMIT}>{z.toFixed(1)}</Checked>
    </tr>
  );
});

interface Props {
  quantities: readonly Quantity[];
  parameters: Record<string, ParameterSummary>;
}

export function DiagnosticsTable({ quantities, parameters }: Props): ReactNode {
  return (
    <>
      <SideScroll label="Diagnostics of each parameter">
        <table className="table checks-diagnostics">
          <thead>
            <tr>
              <th scope="col">Parameter</th>
              {HEADINGS.map((heading) => (
                <th key={heading} scope="col" className="number">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {quantities.map((quantity) => (
              <Row key={quantity.name} quantity={quantity} known={parameters[quantity.name]} />
            ))}
          </tbody>
        </table>
      </SideScroll>
      <p className="small muted">
        R-hat compares the chains. ESS is the number of independent draws that they are worth, for the middle
        and for the tails. Geweke’s z compares a chain’s first tenth with its last half; the farthest chain is
        shown, and is marked beyond ±{GEWEKE_LIMIT}.
      </p>
    </>
  );
}
