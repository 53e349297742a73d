import { range } from 'd3-array';
import type { ReactNode } from 'react';
import { extentOf, roundDomain } from '../../charts/axes/domains';
import type { Axis } from '../../charts/axes/frame';
import type { Table } from '../../charts/DataTable';
import { Scatter } from '../../charts/distributions/Scatter';
import { Figure, type FigureText } from '../../charts/Figure';
import { formatCount, formatNumber, formatRange, formatRatio } from '../../charts/format';
import { Line } from '../../charts/marks/Line';
import { Rule } from '../../charts/marks/Rule';
import { Plot } from '../../charts/Plot';
import { seriesColour } from '../../charts/palette';
import { rankHistograms } from '../../inference/diagnostics';
import { mean } from '../../stats/summary';
import { correlation, type Quantity } from './quantities';

const MOST_TRACED = 500;
const MOST_PAIRED = 250;
const RANK_BINS = 10;

interface Props {
  quantity: Quantity;
  source: string;
}

/** Evenly spaced indices, at most `most` of them. */
function thinned(length: number, most: number): number[] {
  return range(0, length, Math.ceil(length / most));
}

interface ByChainProps extends FigureText {
  xs: number[];
  /** One for each chain. */
  lines: number[][];
  x: Axis & { label: string };
  y: Axis;
  width: number;
  expected?: number;
}

function ByChain({ xs, lines, x, y, width, expected, ...text }: ByChainProps): ReactNode {
  const chains = lines.map((ys, i) => ({ ys, label: `Chain ${i + 1}`, colour: seriesColour(i) }));
  const table = (): Table => ({
    columns: [x.label, ...chains.map(({ label }) => label)],
    rows: xs.map((value, i) => [value, ...lines.map((ys) => ys[i])]),
  });
  return (
    <Figure {...text} table={table}>
      <Plot
        label={text.title}
        height={280}
        x={x}
        y={y}
        margin={{ left: 52 }}
        legend={chains.map(({ label, colour }) => ({ label, colour, shape: 'line' }))}
        probe={{
          xs,
          describe: (i) => ({
            title: `${x.label} ${xs[i]}`,
            rows: chains.map(({ label, colour, ys }) => ({ label, colour, value: formatNumber(ys[i]) })),
          }),
        }}
      >
        {expected !== undefined && <Rule y={expected} dashed />}
        {chains.map(({ label, colour, ys }) => (
          <Line key={label} xs={xs} ys={ys} colour={colour} width={width} opacity={0.75} />
        ))}
      </Plot>
    </Figure>
  );
}

export function TracePlot({ quantity: { label, chains }, source }: Props): ReactNode {
  const kept = thinned(chains[0].length, MOST_TRACED);
  const lines = chains.map((chain) => kept.map((i) => chain[i]));
  return (
    <ByChain
      name="trace"
      title={`Trace: ${label}`}
      subtitle="Settled chains overlap in one level band, without drifts or flat stretches"
      summary={`The chains average ${chains.map((chain) => formatNumber(mean(chain))).join(', ')}.`}
      source={source}
      xs={kept.map((i) => i + 1)}
      lines={lines}
      x={{ domain: [0, chains[0].length], label: 'Draw' }}
      y={{ domain: roundDomain(extentOf(lines)) }}
      width={0.8}
    />
  );
}

export function RankPlot({ quantity: { label, values, chains }, source }: Props): ReactNode {
  const counts = rankHistograms(values, chains.length, RANK_BINS);
  const expected = chains[0].length / RANK_BINS;
  const [least, most] = extentOf(counts) ?? [0, 0];
  const tenths = range(1, RANK_BINS + 1);
  return (
    <ByChain
      name="rank-plot"
      title={`Ranks: ${label}`}
      subtitle="Each chain’s draws by tenth of all draws. Chains that agree stay near the dashed line"
      summary={`A chain has ${formatRange(least, most, formatCount)} draws in a tenth, where ${formatCount(expected)} are expected.`}
      source={source}
      xs={tenths}
      lines={counts}
      x={{ domain: [0.5, RANK_BINS + 0.5], ticks: tenths, label: 'Tenth' }}
      y={{ domain: roundDomain([0, Math.max(most, 1.6 * expected)]) }}
      width={2}
      expected={expected}
    />
  );
}

export function PairPlot({ quantity, partner, source }: Props & { partner: Quantity }): ReactNode {
  const kept = thinned(quantity.chains[0].length, MOST_PAIRED);
  const strength = formatRatio(correlation(quantity.values, partner.values));
  return (
    <Scatter
      name="pairs"
      title={`Pairs: correlation ${strength}`}
      subtitle="Draws, coloured by chain. A thin ridge means that the data fix only a combination of the two"
      summary={`${quantity.label} and ${partner.label} have a correlation of ${strength} over the draws.`}
      source={source}
      xLabel={quantity.label}
      yLabel={partner.label}
      points={quantity.chains.flatMap((chain, c) =>
        kept.map((i) => ({ x: chain[i], y: partner.chains[c][i], colour: seriesColour(c) })),
      )}
    />
  );
}
