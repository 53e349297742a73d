import { maxIndex } from 'd3-array';
import { type ReactNode, useMemo } from 'react';
import { capitalise, formatCount, plural } from '../../charts/format';
import { describeValues, formatsOf } from '../../charts/measure-format';
import { seriesColour } from '../../charts/palette';
import { TimeChart } from '../../charts/time/TimeChart';
import { formatDay } from '../../data/days';
import type { Summary } from '../../data/import/preview';
import { dayAt, runningTotal } from '../../data/series';
import { previewRegion } from '../../state/imports-draft';
import { RegionSearch } from '../common/controls/RegionSearch';

export function PreviewChart({ summary, busy }: { summary: Summary; busy: boolean }): ReactNode {
  const { shown, regionNames, measure, dated, credit } = summary;
  const { region, start, step, values: cases, interventions } = shown;
  const regions = useMemo(() => regionNames.map((name) => ({ region: name })), [regionNames]);
  const period = step === 1 ? 'day' : 'week';
  const total = formatCount(runningTotal(cases).at(-1) ?? 0);
  const isCount = measure.kind === 'count';
  const { exact, tick } = formatsOf(measure);
  const finding = isCount ? `${total} ${measure.name}` : capitalise(measure.name);
  const peak = maxIndex(cases);
  const missing = cases.filter(Number.isNaN).length;
  const gaps = missing > 0 ? `, ${plural(missing, period)} missing` : '';
  return (
    <TimeChart
      name="import-preview"
      level={2}
      title={`${finding}${regionNames.length > 1 ? ` in ${region}` : ''}`}
      subtitle={`${describeValues({ measure }, period)}, as read${gaps}`}
      source={credit}
      summary={`${finding} over ${plural(cases.length, period)}${gaps}. The highest ${isCount ? 'count' : 'value'} is ${exact(cases[peak])}, on ${formatDay(dayAt(shown, peak), dated)}.`}
      controls={
        regionNames.length > 1 && (
          <RegionSearch
            label="Preview"
            regions={regions}
            current={region}
            placeholder="Search regions"
            onPick={previewRegion}
          />
        )
      }
      busy={busy}
      tickFormat={tick}
      height={220}
      dated={dated}
      markers={interventions}
      scaleKey={`${region}/${total}/${cases[peak]}`}
      layers={[
        {
          kind: 'bars',
          label: capitalise(measure.name),
          start,
          step,
          values: cases,
          colour: seriesColour(0),
        },
      ]}
    />
  );
}
