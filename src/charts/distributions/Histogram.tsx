import type { ReactNode } from 'react';
import { roundDomain } from '../axes/domains';
import { Figure, type FigureText } from '../Figure';
import { type Format, formatNumber, formatRange } from '../format';
import { Bars } from '../marks/Bars';
import { Rule } from '../marks/Rule';
import { Plot } from '../Plot';
import { INK, seriesColour } from '../palette';
import type { Bin } from './bins';

interface Props extends FigureText {
  /** Of equal width. */
  bins: readonly Bin[];
  xLabel: string;
  yLabel?: string;
  format?: Format;
  /** The height that every bar would have in theory. */
  expected?: number;
  colour?: string;
  height?: number;
}

export function Histogram(props: Props): ReactNode {
  const { bins, xLabel, yLabel = 'Count', format = formatNumber, expected, colour = seriesColour(0) } = props;
  const xs = bins.map(({ from, to }) => (from + to) / 2);
  const counts = bins.map(({ count }) => count);
  const [low, high] = [bins[0]?.from ?? 0, bins.at(-1)?.to ?? 1];
  const columns = [`${xLabel}, from`, `${xLabel}, to`, yLabel];
  return (
    <Figure
      {...props}
      table={() => ({ columns, rows: bins.map(({ from, to, count }) => [from, to, count]) })}
    >
      <Plot
        label={props.title}
        height={props.height ?? 230}
        x={{ domain: [low, high], label: xLabel, format: props.format }}
        y={{ domain: roundDomain([0, Math.max(expected ?? 0, ...counts)]), label: yLabel }}
        margin={{ right: 20 }}
        legend={expected === undefined ? [] : [{ label: 'Expected', colour: INK, shape: 'dashed' }]}
        probe={{
          xs,
          describe: (i) => ({
            title: formatRange(bins[i].from, bins[i].to, format),
            rows: [{ label: yLabel, value: formatNumber(counts[i]) }],
          }),
        }}
      >
        <Bars xs={xs} ys={counts} span={(high - low) / bins.length} colour={colour} opacity={0.8} />
        {expected !== undefined && <Rule y={expected} dashed />}
      </Plot>
    </Figure>
  );
}
