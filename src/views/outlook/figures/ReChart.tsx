import type { ReactNode } from 'react';
import { formatRatio } from '../../../charts/format';
import { LATER } from '../../../charts/palette';
import type { Layer } from '../../../charts/time/layers';
import { TimeChart } from '../../../charts/time/TimeChart';
import { formatDay } from '../../../data/days';
import type { Band } from '../../../engine/bands';
import type { FitResult } from '../../../engine/result';
import { offersWhatIf } from '../../../state/requests';
import { answerOf, rangeOf, unmeasuredSpread } from '../answer/wording';
import { comparesRegions } from '../lines';
import type { Outlook } from '../use-outlook';
import { fansOf } from './chart-layers';
import { creditOf } from './credit';
import { reFinding } from './re-finding';
import { sharedAxis } from './time-axis';
import { useQuickRe } from './use-quick-re';

function summary({ lines, dataset, past }: Outlook): string {
  const sentences = lines.flatMap(({ fit, label }) => {
    const result = answerOf(fit);
    if (!result?.re) return [];
    if (result.tooFewForRe) return `${label ? `${label}: ` : ''}${unmeasuredSpread(past)}.`;
    const value = `${formatRatio(result.re.median)} (${rangeOf(result.re, formatRatio)})`;
    return `${label ? `${label}: the` : 'The'} reproduction number on ${formatDay(result.to, dataset.dated)} is ${value}.`;
  });
  return sentences.join(' ') || 'There is no reliable estimate of the reproduction number yet.';
}

export const reBandOf = ({ series, reFlaw }: FitResult): Band | undefined =>
  reFlaw === 'no-spread' ? undefined : series.re;

const PLACEHOLDER =
  'Only the side of 1 can be read here. The size rests on a placeholder, until the disease or the time between infections is set under What if.';

/** Nothing, where no model on show has a reproduction number. */
export function ReChart({ outlook, height = 250 }: { outlook: Outlook; height?: number }): ReactNode {
  const { main, lines } = outlook;
  const quick = useQuickRe(outlook);
  const fans = fansOf(outlook, reBandOf);
  if (fans.length === 0 && !(main.fit.status === 'loading' && offersWhatIf(main.request))) return null;

  const { start, step, trueRe } = main.series;
  const truth: Layer[] =
    trueRe && !comparesRegions(lines)
      ? [{ kind: 'line', label: 'True value', start, step, values: trueRe, colour: LATER, dashed: true }]
      : [];
  return (
    <TimeChart
      {...sharedAxis(outlook)}
      name="re"
      title={reFinding(outlook)}
      subtitle="Reproduction number: how many others each case infects. Above 1, an outbreak grows."
      source={creditOf(
        outlook,
        fans.map(([line]) => line.request),
      )}
      note={main.fit.result?.reFlaw && PLACEHOLDER}
      summary={summary(outlook)}
      layers={[...(quick ? [quick] : []), ...fans.map(([, fan]) => fan), ...truth]}
      reference={{ value: 1 }}
      format={formatRatio}
      height={height}
    />
  );
}
