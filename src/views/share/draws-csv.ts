import { toCsv } from '../../data/csv-export';
import type { DrawTable } from '../../engine/result';

/** About 10 ms of work. */
const CELLS_PER_SLICE = 10_000;

/** In the layout of `draws_df` in R's posterior package. It pauses between slices, so the page stays live. */
export async function drawsCsv({ chains, drawsPerChain, columns }: DrawTable): Promise<Blob> {
  const total = chains * drawsPerChain;
  const slice = Math.ceil(CELLS_PER_SLICE / (columns.length + 3));
  const row = (draw: number): number[] => [
    Math.floor(draw / drawsPerChain) + 1,
    (draw % drawsPerChain) + 1,
    draw + 1,
    ...columns.map(({ values }) => Number(values[draw].toPrecision(8))),
  ];
  const parts = [new Blob([toCsv([['.chain', '.iteration', '.draw', ...columns.map(({ name }) => name)]])])];
  for (let first = 0; first < total; first += slice) {
    parts.push(
      new Blob([toCsv(Array.from({ length: Math.min(slice, total - first) }, (_, i) => row(first + i)))]),
    );
    await new Promise((resolve) => setTimeout(resolve));
  }
  return new Blob(parts, { type: 'text/csv' });
}
