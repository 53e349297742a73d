import type { FigureHandle } from '../../charts/figure-registry';
import { escapeMarkup } from '../../data/markup';

// The page's own fonts do not travel with the file.
const SANS = 'Helvetica, Arial, sans-serif';
const SERIF = 'Georgia, serif';
const PADDING = 20;
const INHERITED = [
  ...['fill', 'fill-opacity', 'fill-rule', 'paint-order', 'shape-rendering'],
  ...['stroke', 'stroke-width', 'stroke-opacity', 'stroke-dasharray', 'stroke-linecap', 'stroke-linejoin'],
  ...['font-size', 'font-weight', 'font-style', 'text-anchor'],
];
const INITIAL = {
  opacity: '1',
  'dominant-baseline': 'auto',
  'vector-effect': 'none',
  'stop-color': 'rgb(0, 0, 0)',
};

export interface Picture {
  /** A whole SVG document. */
  markup: string;
  width: number;
  height: number;
}

interface TextStyle {
  size: number;
  family: string;
  weight: number;
  fill: string;
}

const TITLE: TextStyle = { size: 19, family: SERIF, weight: 700, fill: '#1b2430' };
const SUBTITLE: TextStyle = { size: 13, family: SANS, weight: 400, fill: '#48525f' };
const FOOTNOTE: TextStyle = { size: 11, family: SANS, weight: 400, fill: '#626b77' };

/** The chart on white, under its title and over its source and assumptions, needing nothing of the page. */
export function chartPicture(figure: FigureHandle, chart: SVGSVGElement, assumptions: string): Picture {
  const box = chart.getBoundingClientRect();
  const [width, height] = [Math.ceil(box.width), Math.ceil(box.height)];
  const parts: string[] = [];
  let y = PADDING - 6;
  const write = (text: string | undefined, style: TextStyle): void => {
    const { size, family, weight, fill } = style;
    const lines = wrap(text ?? '', style, width).map((line) => {
      y += Math.round(size * 1.35);
      return `<tspan x="${PADDING}" y="${y}">${escapeMarkup(line)} </tspan>`;
    });
    parts.push(
      `<text font-family="${family}" font-size="${size}" font-weight="${weight}" fill="${fill}">${lines.join('')}</text>`,
    );
  };

  write(figure.title, TITLE);
  write(figure.subtitle, SUBTITLE);
  const copy = styledCopy(chart);
  for (const [name, value] of Object.entries({
    x: PADDING,
    y: y + 14,
    width,
    height,
    overflow: 'visible',
    'font-family': SANS,
  })) {
    copy.setAttribute(name, String(value));
  }
  parts.push(new XMLSerializer().serializeToString(copy));
  y += height + 20;
  write(`Source: ${figure.source}. Chart: Curvecast.`, FOOTNOTE);
  write(assumptions, FOOTNOTE);

  const size = { width: width + 2 * PADDING, height: y + PADDING };
  const markup = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${size.width}" height="${size.height}" viewBox="0 0 ${size.width} ${size.height}" role="img">`,
    `<title>${escapeMarkup(figure.title)}</title>`,
    `<desc>${escapeMarkup(figure.summary)}</desc>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...parts,
    '</svg>\n',
  ].join('\n');
  // XML cannot hold control characters at all, and a name from a user's file might.
  return { ...size, markup: markup.replace(/[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, '') };
}

/** A copy in the light theme, with what the style sheets gave it written as attributes. */
function styledCopy(chart: SVGSVGElement): SVGSVGElement {
  const copy = chart.cloneNode(true) as SVGSVGElement;
  const holder = document.createElement('div');
  holder.className = 'light export-holder';
  holder.append(copy);
  chart.after(holder);
  const elements = [copy, ...copy.querySelectorAll('*')];
  const values = new Map(elements.map((element) => [element, computedValues(element)]));
  holder.remove();

  for (const [element, own] of values) {
    const parent = values.get(element.parentElement as Element);
    for (const name of ['class', 'style', 'tabindex']) element.removeAttribute(name);
    for (const [name, value] of Object.entries(own)) {
      const implied = INHERITED.includes(name) ? parent?.[name] : INITIAL[name as keyof typeof INITIAL];
      if (value === implied) element.removeAttribute(name);
      else element.setAttribute(name, /^(color|oklab|oklch|lab)\(/.test(value) ? plainColour(value) : value);
    }
  }
  return copy;
}

function computedValues(element: Element): Record<string, string> {
  const style = getComputedStyle(element);
  return Object.fromEntries(
    [...INHERITED, ...Object.keys(INITIAL)].map((name) => [name, style.getPropertyValue(name)]),
  );
}

let scratch: CanvasRenderingContext2D | undefined;

function scratchContext(): CanvasRenderingContext2D {
  scratch ??= document
    .createElement('canvas')
    .getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
  return scratch;
}

/** Office and drawing programs do not read the newer colour spaces. */
function plainColour(colour: string): string {
  const context = scratchContext();
  context.clearRect(0, 0, 1, 1);
  context.fillStyle = colour;
  context.fillRect(0, 0, 1, 1);
  const [red, green, blue, alpha] = context.getImageData(0, 0, 1, 1).data;
  return alpha === 255
    ? `rgb(${red}, ${green}, ${blue})`
    : `rgba(${red}, ${green}, ${blue}, ${(alpha / 255).toFixed(2)})`;
}

function wrap(text: string, { size, family, weight }: TextStyle, width: number): string[] {
  const context = scratchContext();
  context.font = `${weight} ${size}px ${family}`;
  const lines: string[] = [];
  for (const word of text.split(/\s+/).filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && context.measureText(longer).width <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
