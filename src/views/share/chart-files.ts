import type { FigureHandle } from '../../charts/figure-registry';
import { toCsv } from '../../data/csv-export';
import { chartPicture, type Picture } from './chart-svg';

export const CHART_FORMATS = ['png', 'svg', 'csv'] as const;
export type ChartFormat = (typeof CHART_FORMATS)[number];

/** Wide enough for a slide, also when the chart was drawn for a phone. */
const PNG_WIDTH = 1920;

export async function chartFile(
  figure: FigureHandle,
  format: ChartFormat,
  assumptions: string,
): Promise<Blob> {
  // Without the byte order mark, Excel garbles accents.
  if (format === 'csv') return new Blob(['\uFEFF', chartCsv(figure, assumptions)], { type: 'text/csv' });
  const chart = figure.svg();
  if (!chart) throw new Error('The chart is not drawn yet.');
  const picture = chartPicture(figure, chart, assumptions);
  return format === 'svg' ? svgBlob(picture) : pngBlob(picture);
}

/** The notes are extra columns of the first row, so that any program reads the file as one table. */
export function chartCsv(figure: FigureHandle, assumptions: string): string {
  const { columns, rows } = figure.table();
  const notes = [figure.title, figure.subtitle, figure.source, assumptions];
  const body = rows.length > 0 ? rows : [columns.map(() => '')];
  return toCsv([
    [...columns, 'Title', 'Subtitle', 'Source', 'Assumptions'],
    ...body.map((row, i) => [
      ...columns.map((_, column) => row[column]),
      ...notes.map((note) => (i === 0 ? note : '')),
    ]),
  ]);
}

function svgBlob({ markup }: Picture): Blob {
  return new Blob([markup], { type: 'image/svg+xml' });
}

async function pngBlob(picture: Picture): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(svgBlob(picture));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = document.createElement('canvas');
  canvas.width = PNG_WIDTH;
  canvas.height = Math.round((picture.height * PNG_WIDTH) / picture.width);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error('This browser could not make a PNG of this size. Try SVG.');
  return png;
}
