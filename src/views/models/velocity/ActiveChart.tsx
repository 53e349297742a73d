import type { ReactNode } from 'react';
import { formatPeople } from '../../../charts/format';
import { seriesColour } from '../../../charts/palette';
import { TimeChart } from '../../../charts/time/TimeChart';
import { formatShortDay } from '../../../data/days';
import { useView } from '../../../state/view';
import { rangeOn, type Shown } from './shown';

export function ActiveChart({ result, dated, measure, source, busy, scaleKey }: Shown): ReactNode {
  const log = useView((view) => view.log);
  const band = result.series.active;
  const describe = (i: number): string =>
    `${formatPeople(band.median[i])} active on ${formatShortDay(band.start + i, dated)} ${rangeOn(band, i)}`;
  const title = `About ${describe(result.to - band.start)}`;
  return (
    <TimeChart
      {...{ log, dated, source, busy, scaleKey, title }}
      name="active"
      subtitle={`Active infections: reported ${measure} who are still ill`}
      summary={`${title} in ${result.region}, and about ${describe(band.length - 1)}. Infections that were never reported are not counted.`}
      layers={[{ kind: 'fan', label: 'Active', band, colour: seriesColour(2) }]}
      format={formatPeople}
      projection={{ day: result.to, label: 'Projection' }}
    />
  );
}
