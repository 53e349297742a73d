import type { ReactNode } from 'react';
import type { Layer } from '../../charts/time/layers';
import { TimeChart } from '../../charts/time/TimeChart';

const REPORTED = [22, 19, 30, 27, 38, 35, 31, 47, 52, 46, 61, 58, 49, 66, 73, 64, 77, 70, 62, 79, 81];
const LATER = [74, 88, 71, 80, 66, 92, 75, 69, 58, 72];
const LAST_DAY = REPORTED.length;

/** A curve with ranges that widen after the last report; `z` is a normal score. */
function curve(z: number): Float64Array {
  return Float64Array.from({ length: LAST_DAY + LATER.length }, (_, i) => {
    const spread = 0.1 + 0.02 * Math.max(0, i + 1 - LAST_DAY);
    return Math.round((82 / (1 + Math.exp((6 - i) / 5))) * Math.exp(z * spread));
  });
}

const GRID = { start: 1, step: 1 };
const LAYERS: Layer[] = [
  { kind: 'bars', label: 'Reported', ...GRID, values: Float64Array.from(REPORTED) },
  {
    kind: 'fan',
    label: 'Middle estimate',
    band: {
      ...GRID,
      median: curve(0),
      q025: curve(-1.96),
      q10: curve(-1.28),
      q25: curve(-0.67),
      q75: curve(0.67),
      q90: curve(1.28),
      q975: curve(1.96),
    },
  },
  {
    kind: 'dots',
    label: 'What happened later',
    start: LAST_DAY + 1,
    step: 1,
    values: Float64Array.from(LATER),
  },
];

export function ExampleChart(): ReactNode {
  return (
    <TimeChart
      name="example"
      title="The further ahead, the wider the range"
      subtitle="New cases a day"
      source="Invented numbers, for illustration"
      summary="Reported cases rise from about 20 to about 80 a day over three weeks. The projection stays near 80, with ranges that widen each day, and the later counts fall within them."
      dated={false}
      layers={LAYERS}
      projection={{ day: LAST_DAY, label: 'Projection' }}
      yDomain={[0, 160]}
      height={260}
    />
  );
}
