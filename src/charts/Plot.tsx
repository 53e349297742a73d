import { type ReactNode, useId } from 'react';
import { type Axis, type Frame, FrameContext, scaleOf } from './axes/frame';
import { XAxis, YAxis } from './marks/Axes';
import { LEGEND_ROW, Legend, type LegendItem, placeLegend } from './marks/Legend';
import { type Probe, ProbeOverlay } from './Probe';
import { useWidth } from './use-width';

const MARGIN = { top: 16, right: 12, bottom: 24, left: 47 };

interface Props {
  label: string;
  height: number;
  x: Axis;
  y: Axis;
  legend?: readonly LegendItem[];
  probe?: Probe;
  margin?: Partial<typeof MARGIN>;
  /** Grid lines at the x ticks too. */
  xGrid?: boolean;
  /** Marks to draw under all others. */
  backdrop?: ReactNode;
  children: ReactNode;
}

/** Axes, legend and tooltip around marks, at the width of its parent. */
export function Plot({
  label,
  height,
  x,
  y,
  legend = [],
  probe,
  margin,
  xGrid,
  backdrop,
  children,
}: Props): ReactNode {
  const [ref, width] = useWidth();
  const clipId = `clip${useId().replace(/\W/g, '')}`;
  const space = { ...MARGIN, ...margin };
  const placed = placeLegend(legend, width);
  const legendRows = (placed.at(-1)?.row ?? -1) + 1;
  const left = space.left;
  const right = width - space.right;
  const top = space.top + legendRows * LEGEND_ROW + (y.label ? 14 : 0);
  const bottom = height - space.bottom - (x.label ? 18 : 0) - (x.type === 'date' ? 12 : 0);
  const scales = { x: scaleOf(x, [left, right]), y: scaleOf(y, [bottom, top]) };
  const frame: Frame = { ...scales, left, right, top, bottom, clip: `url(#${clipId})` };
  return (
    <div ref={ref} className="chart-plot" style={{ height }}>
      {right > left && (
        <FrameContext value={frame}>
          <svg viewBox={`0 0 ${width} ${height}`} width={width} height={height} role="img" aria-label={label}>
            <clipPath id={clipId}>
              <rect x={left} y={top} width={right - left} height={Math.max(0, bottom - top + 1)} />
            </clipPath>
            <YAxis axis={y} />
            <XAxis axis={x} grid={xGrid} />
            {backdrop}
            {children}
            <Legend items={placed} />
          </svg>
          {probe && probe.xs.length > 0 && <ProbeOverlay probe={probe} label={label} width={width} />}
        </FrameContext>
      )}
    </div>
  );
}
