import { maxIndex } from 'd3-array';
import { type ReactNode, useMemo } from 'react';
import { capitalise, formatCount, formatDay, plural } from '../../charts/format';
import { seriesColour } from '../../charts/palette';
import { TimeChart } from '../../charts/TimeChart';
import type { Summary } from '../../data/import/preview';
import { dayAt, runningTotal } from '../../data/series';
import { previewRegion } from '../../state/imports-draft';
import { RegionSearch } from '../common/RegionSearch';

export function PreviewChart({ summary, busy }: { summary: Summary; busy: boolean }): ReactNode {
  const { shown, regionNames, measure, dated, credit } = summary;
  const { region, start, step, cases, interventions } = shown;
  const regions = useMemo(() => regionNames.map((name) => ({ region: name })), [regionNames]);
  const period = step === 1 ? 'day' : 'week';
  const total = formatCount(runningTotal(cases).at(-1) ?? 0);
  const peak = maxIndex(cases);
  const missing = cases.filter(Number.isNaN).length;
  const gaps = missing > 0 ? `, ${plural(missing, period)} missing` : '';
  return (
    <TimeChart
      name="import-preview"
      level={2}
      title={`${total} ${measure}${regionNames.length > 1 ? ` in ${region}` : ''}`}
      subtitle={`New ${measure} each ${period}, as read${gaps}`}
      source={credit}
      summary={`${total} ${measure} over ${plural(cases.length, period)}${gaps}. The highest count is ${formatCount(cases[peak])}, on ${formatDay(dayAt(shown, peak), dated)}.`}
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
      height={220}
      dated={dated}
      markers={interventions}
      scaleKey={`${region}/${total}/${cases[peak]}`}
      layers={[
        { kind: 'bars', label: capitalise(measure), start, step, values: cases, colour: seriesColour(0) },
      ]}
    />
  );
}
