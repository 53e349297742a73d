import type { ReactNode } from 'react';
import { roundDomain } from '../../charts/axes/domains';
import { Figure } from '../../charts/Figure';
import { Fan } from '../../charts/marks/Fan';
import { Shade } from '../../charts/marks/Shade';
import { formatsOf } from '../../charts/measure-format';
import { Plot } from '../../charts/Plot';
import { seriesColour } from '../../charts/palette';
import type { FanLayer } from '../../charts/time/layers';
import { timeProbe, timeTable } from '../../charts/time/time-readout';
import type { Day } from '../../data/days';
import { addsUpOverTime } from '../../data/measures';
import { dayAt } from '../../data/series';
import type { SeasonOutlook } from '../../engine/season';
import { DateDensities } from '../flat-points/DateDensities';
import { FlatMarks } from '../flat-points/FlatMarks';
import { dayEnds, FLAT, MARGIN, shareName } from '../flat-points/wording';
import type { SeasonChartProps } from './SeasonChart';

const HEADLINE_SHARE = 0.9;

/** The flat time points of a season's paths. A sum of rates or shares means little, so those get the dates alone. */
export function LevellingOff({
  outlook: { dataset },
  to,
  source,
  busy,
  season,
}: SeasonChartProps & { season: SeasonOutlook }): ReactNode {
  const { runningTotal, flatPoints } = season;
  const span: [Day, Day] = [runningTotal.start, dayAt(runningTotal, runningTotal.length - 1)];
  const fan: FanLayer = {
    kind: 'fan',
    label: 'Running total',
    band: runningTotal,
    levels: [80, 95],
    colour: seriesColour(0),
  };
  const sentences = flatPoints.map(
    ({ share, day }) =>
      `${shareName(share)} of the season is reached between ${dayEnds(day, true).join(' and ')}`,
  );
  const title = sentences[flatPoints.findIndex(({ share }) => share === HEADLINE_SHARE)];
  return (
    <>
      {addsUpOverTime(dataset.measure) && (
        <Figure
          name="season-total"
          subtitle={`Running total of ${dataset.measure.name}, with 80% and 95% ranges. The dates have 95% ranges.`}
          summary={`${sentences.join('. ')}.`}
          table={() => timeTable([fan], true)}
          {...{ title, source, busy }}
        >
          <Plot
            label={title}
            height={320}
            x={{ domain: span, type: 'date' }}
            y={{ domain: roundDomain([0, 1.1 * Math.max(...runningTotal.q75)]) }}
            margin={MARGIN}
            probe={{ ...timeProbe([fan], true, formatsOf(dataset.measure).estimate), linked: false }}
            backdrop={<Shade from={to} label="Projection" />}
          >
            <Fan layer={fan} colour={seriesColour(0)} />
            <FlatMarks points={flatPoints} colour={FLAT} />
          </Plot>
        </Figure>
      )}
      <DateDensities points={flatPoints} dated lastFitted={to} {...{ source, span, busy }} />
    </>
  );
}
