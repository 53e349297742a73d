import type { ReactNode } from 'react';
import { formatPeople } from '../../../charts/format';
import { LATER, OBSERVED, seriesColour } from '../../../charts/palette';
import type { Layer } from '../../../charts/time/layers';
import { TimeChart } from '../../../charts/time/TimeChart';
import { formatShortDay } from '../../../data/days';
import { withRole } from '../../../data/other-measures';
import { useView } from '../../../state/view';
import { rangeOn, type Shown } from './shown';

export function DeathsChart({ result, series, dated, source, busy, scaleKey }: Shown): ReactNode {
  const log = useView((view) => view.log);
  const band = result.series.deaths;
  const last = band.length - 1;
  const end = band.start + last;
  const reported = withRole(series, 'deaths')?.values ?? new Float64Array();
  const known = result.asOf - series.start + 1;
  const later = reported.subarray(known, end - series.start + 1);
  const layers: Layer[] = [
    {
      kind: 'bars',
      label: 'Reported',
      start: series.start,
      step: 1,
      values: reported.subarray(0, known),
      colour: OBSERVED,
    },
    { kind: 'fan', label: 'Model', band, colour: seriesColour(3) },
  ];
  if (later.length > 0)
    layers.push({
      kind: 'dots',
      label: 'Reported later',
      start: result.asOf + 1,
      step: 1,
      values: later,
      colour: LATER,
    });
  const count = Math.round(band.median[last]);
  const amount =
    count === 0 ? 'Under one death' : count === 1 ? 'About one death' : `About ${formatPeople(count)} deaths`;
  const title = `${amount} a day by ${formatShortDay(end, dated)} ${rangeOn(band, last)}`;
  return (
    <TimeChart
      {...{ log, dated, source, busy, scaleKey, layers, title }}
      name="deaths"
      subtitle="Daily deaths, predicted from the cases of the two weeks before"
      summary={`${title} in ${result.region}. The range holds 95% of the simulations, and includes the forest’s error on days it had not seen.`}
      format={formatPeople}
      xDomain={[band.start, end]}
      projection={{ day: result.to, label: 'Projection' }}
    />
  );
}
