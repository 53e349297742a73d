import type { ReactNode } from 'react';
import { type Format, formatNumber } from '../../../charts/format';
import { describeValues, formatsOf } from '../../../charts/measure-format';
import { TimeChart } from '../../../charts/time/TimeChart';
import { useMedia } from '../../common/use-media';
import { periodName, placeName } from '../answer/wording';
import { comparesRegions } from '../lines';
import type { Outlook } from '../use-outlook';
import { comesInBatches } from './batches';
import { ChartOptions } from './ChartOptions';
import { casesFinding, casesSummary } from './cases-finding';
import { casesNote } from './cases-note';
import { caseLayers, countFormat, hasRhythm, showsRates, showsRhythm } from './chart-layers';
import { creditOf } from './credit';
import { sharedAxis } from './time-axis';
import { showsWeeks } from './weekly-view';

interface Props {
  outlook: Outlook;
  /** Without its options. */
  bare?: boolean;
  height?: number;
}

export function CasesChart({ outlook, bare, height }: Props): ReactNode {
  const lowWindow = useMedia('screen and (max-height: 50rem)');
  const { dataset, view, main, lines, threshold } = outlook;
  const rates = showsRates(outlook);
  const weeks = showsWeeks(outlook);
  const what = view.cumulative
    ? `Total ${dataset.measure.name}`
    : describeValues(
        comparesRegions(lines) ? dataset : main.series,
        weeks ? 'week' : periodName(main.series),
      );
  const where = comparesRegions(lines) ? '' : ` in ${placeName(main.series.region)}`;
  const smoothing = comesInBatches(main.known)
    ? ' Reports came in batches, and are spread over the days that they cover.'
    : ' Estimates even out the days of the week.';
  const evened = !showsRhythm(outlook) && hasRhythm(outlook) ? smoothing : '';
  const exact: Format = rates ? formatNumber : formatsOf(dataset.measure).exact;
  return (
    <TimeChart
      {...sharedAxis(outlook)}
      name="cases"
      title={casesFinding(outlook)}
      subtitle={`${what}${where}${rates ? ', per 100,000 people' : ''}${view.log ? ', log scale' : ''}.${evened}`}
      source={creditOf(
        outlook,
        lines.map(({ request }) => request),
      )}
      summary={casesSummary(outlook)}
      controls={bare ? undefined : <ChartOptions outlook={outlook} />}
      note={casesNote(outlook)}
      layers={caseLayers(outlook).map((layer) =>
        layer.kind === 'fan' ? layer : { ...layer, format: exact },
      )}
      format={countFormat(outlook)}
      tickFormat={formatsOf(dataset.measure).tick}
      log={view.log}
      overflowLabel={lines.some(({ runaway }) => runaway) ? 'Too high to say' : undefined}
      reference={
        threshold && !view.cumulative && !rates
          ? { value: threshold * (weeks ? 7 : 1), label: `Your threshold${weeks ? ', for a week' : ''}` }
          : undefined
      }
      height={height ?? (lowWindow ? 280 : 350)}
    />
  );
}
