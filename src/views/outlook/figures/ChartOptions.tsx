import type { ReactNode } from 'react';
import { addsUpOverTime } from '../../../data/measures';
import { setView, useParam } from '../../../state/view';
import { Segmented } from '../../common/controls/Segmented';
import { Toggle } from '../../common/controls/Toggle';
import { CompareRegions } from '../compare/CompareRegions';
import type { Outlook } from '../use-outlook';
import { canShowRates, hasRhythm, showsRates, showsRhythm } from './chart-layers';
import { firstDays } from './time-axis';
import { showsWeeks } from './weekly-view';

export function ChartOptions({ outlook }: { outlook: Outlook }): ReactNode {
  const { view, main } = outlook;
  const [span, setSpan] = useParam('span');
  const [, setWeekdays] = useParam('weekdays');
  const { recent, all } = firstDays(outlook);
  const isDaily = main.series.step === 1;
  const choose = (counts: string): void => {
    const weeks = isDaily && counts !== 'total' && { weeks: counts === 'week' ? '1' : '0' };
    setView({ cumulative: counts === 'total', params: { ...view.params, ...weeks } });
  };
  return (
    <>
      {addsUpOverTime(main.series.measure) && (
        <Segmented
          label="Counts"
          value={view.cumulative ? 'total' : isDaily && !showsWeeks(outlook) ? 'day' : 'week'}
          options={[
            ...(isDaily ? [{ value: 'day', label: 'Daily' }] : []),
            { value: 'week', label: 'Weekly' },
            { value: 'total', label: 'Cumulative' },
          ]}
          onChange={choose}
        />
      )}
      <Toggle label="Log scale" checked={view.log} onChange={(log) => setView({ log })} />
      {canShowRates(outlook) && (
        <Toggle
          label="Per 100,000"
          checked={showsRates(outlook)}
          onChange={(perCapita) => setView({ perCapita })}
        />
      )}
      {all < recent && (
        <Toggle label="All dates" checked={span === 'all'} onChange={(on) => setSpan(on ? 'all' : '')} />
      )}
      {hasRhythm(outlook) && (
        <Toggle
          label="Weekday pattern"
          checked={showsRhythm(outlook)}
          onChange={(on) => setWeekdays(on ? '1' : '')}
        />
      )}
      <CompareRegions outlook={outlook} />
    </>
  );
}
