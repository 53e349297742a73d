import type { ReactNode } from 'react';
import { PIT_BINS, type PitSummary } from '../../evaluation/pit';
import { roundDomain } from '../axes/domains';
import type { Table } from '../DataTable';
import { capitalise, formatCount, formatPercent, formatRange } from '../format';
import { Area } from '../marks/Area';
import { Bars } from '../marks/Bars';
import { Rule } from '../marks/Rule';
import { Plot } from '../Plot';
import { INK, seriesColour } from '../palette';

interface Props {
  summary: PitSummary;
  /** What was scored, in the plural. */
  noun: string;
  selected?: number;
  onSelect?(bin: number): void;
  height?: number;
}

const CENTRES = Array.from({ length: PIT_BINS }, (_, bin) => (bin + 0.5) / PIT_BINS);
const BAND_OPACITY = 0.14;

export function pitBinLabel(bin: number): string {
  return formatRange(bin / PIT_BINS, (bin + 1) / PIT_BINS, formatPercent);
}

export function pitTable({ bins, band }: PitSummary): Table {
  return {
    columns: ['Place in the forecast', 'Count', 'Expected, from', 'Expected, to'],
    rows: bins.map((count, bin) => [pitBinLabel(bin), count, ...band]),
  };
}

export function PitHistogram({ summary, noun, selected, onSelect, height = 300 }: Props): ReactNode {
  const { bins, band, count } = summary;
  const colour = seriesColour(0);
  const bars = { xs: CENTRES, span: 1 / PIT_BINS, colour };
  return (
    <Plot
      label="Histogram of where outcomes fell in their forecasts"
      height={height}
      x={{
        domain: [0, 1],
        ticks: [0, 0.2, 0.4, 0.6, 0.8, 1],
        format: formatPercent,
        label: '← below the forecast · above it →',
      }}
      y={{ domain: roundDomain([0, Math.max(5, band[1], ...bins)]), label: capitalise(noun) }}
      margin={{ right: 20 }}
      legend={[
        { label: 'Expected if the ranges are right (95%)', colour: INK, shape: 'box', opacity: BAND_OPACITY },
      ]}
      backdrop={
        <Area
          xs={[0, 1]}
          low={[band[0], band[0]]}
          high={[band[1], band[1]]}
          colour={INK}
          opacity={BAND_OPACITY}
        />
      }
      probe={{
        xs: CENTRES,
        onSelect,
        describe: (bin) => ({
          title: pitBinLabel(bin),
          rows: [
            { label: capitalise(noun), value: formatCount(bins[bin]) },
            { label: 'Expected', value: formatRange(...band, formatCount) },
          ],
        }),
      }}
    >
      <Bars {...bars} ys={bins} opacity={selected === undefined ? 0.85 : 0.4} />
      {selected !== undefined && (
        <Bars {...bars} ys={bins.map((value, bin) => (bin === selected ? value : 0))} />
      )}
      {count > 0 && <Rule y={count / PIT_BINS} dashed />}
    </Plot>
  );
}
