export type Format = (value: number) => string;

const withMinus = (text: string): string => text.replace(/^-/, '−');

/** In English whatever the browser's language, like the words around it. */
function format(options: Intl.NumberFormatOptions): Format {
  let formatter: Intl.NumberFormat | undefined;
  return (value) => {
    formatter ??= new Intl.NumberFormat('en', { signDisplay: 'negative', ...options });
    return withMinus(formatter.format(value));
  };
}

const whole = format({ maximumFractionDigits: 0 });
const twoFigures = format({ maximumSignificantDigits: 2 });
const threeFigures = format({ maximumSignificantDigits: 3 });
const scientific: Format = (value) => withMinus(Number(value.toPrecision(3)).toExponential());

function orDash(formatFinite: Format): Format {
  return (value) => (Number.isFinite(value) ? formatFinite(value) : '–');
}

/** Three significant figures. */
export const formatNumber = orDash((value) => {
  const size = Math.abs(value);
  return size >= 1e13 || (size > 0 && size < 1e-4) ? scientific(value) : threeFigures(value);
});

/** A count as it was reported. */
export const formatCount = orDash(whole);

/** Two significant figures, which is all that a projection has. */
export const formatEstimate = orDash((value) => {
  const rounded = Number(value.toPrecision(2));
  const size = Math.abs(rounded);
  if (size >= 1e12) return scientific(rounded);
  if (size >= 1e9) return `${twoFigures(rounded / 1e9)} billion`;
  if (size >= 1e6) return `${twoFigures(rounded / 1e6)} million`;
  return size < 0.005 ? '0' : twoFigures(rounded);
});

/** An estimated number of people: never a fraction of one. */
export const formatPeople: Format = (value) =>
  formatEstimate(Math.abs(value) < 10 ? Math.round(value) : value);

/** For axes. */
export const formatCompact = orDash((value) => {
  const size = Math.abs(value);
  if (size >= 1e12 || size < 1e3) return formatNumber(value);
  if (size >= 1e9) return `${threeFigures(value / 1e9)}bn`;
  return size >= 1e6 ? `${threeFigures(value / 1e6)}m` : `${threeFigures(value / 1e3)}k`;
});

const twoDecimals = format({ minimumFractionDigits: 2, maximumFractionDigits: 2 });
export const formatRatio = orDash((value) => (Math.abs(value) < 10 ? twoDecimals : whole)(value));
export const formatPercent = orDash(format({ style: 'percent' }));

export function formatRange(low: number, high: number, formatEnd: Format = formatEstimate): string {
  return `${formatEnd(low)} to ${formatEnd(high)}`;
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : nouns}`;
}
