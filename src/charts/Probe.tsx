import { minIndex } from 'd3-array';
import { type KeyboardEvent, type PointerEvent, type ReactNode, use, useState } from 'react';
import { useFrame, type Values } from './axes/frame';
import { type Readout, readoutText, Tooltip } from './Tooltip';
import { CursorContext } from './time/LinkedCursor';

/** The places on a chart that can be read off, in the order in which arrow keys visit them. */
export interface Probe {
  xs: Values;
  ys?: Values;
  /** Which distance decides the place nearest to the pointer; `x` by default. */
  by?: 'x' | 'y' | 'xy';
  /** Follows, and leads, a LinkedCursor. */
  linked?: boolean;
  describe(index: number): Readout;
  /** On a click, Enter or Space. */
  onSelect?(index: number): void;
}

const KEY_STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -7,
  PageDown: 7,
  Home: Number.NEGATIVE_INFINITY,
  End: Number.POSITIVE_INFINITY,
};

/** Lies over the SVG, so that moving the cursor redraws no mark. To a screen reader it is a slider over the values. */
export function ProbeOverlay({
  probe,
  label,
  width,
}: {
  probe: Probe;
  label: string;
  width: number;
}): ReactNode {
  const { xs, ys, by = 'x', describe, onSelect } = probe;
  const { x, y, top, bottom } = useFrame();
  const [chosen, choose] = useState<number>();
  const cursor = use(CursorContext);
  const [linkedX, moveLinked] = (probe.linked && cursor) || [];
  const last = xs.length - 1;
  const own = chosen === undefined ? undefined : Math.min(chosen, last);
  const reach = (xs[1] - xs[0]) / 2 || 0;
  const followed =
    linkedX === undefined ? -1 : Array.from(xs).findIndex((value) => Math.abs(value - linkedX) <= reach);
  const shown = own ?? (followed < 0 ? undefined : followed);

  const move = (index: number | undefined): void => {
    choose(index);
    moveLinked?.(index === undefined ? undefined : xs[index]);
  };
  const point = ({ clientX, clientY, currentTarget }: PointerEvent): void => {
    const box = currentTarget.getBoundingClientRect();
    const zoom = box.width / width;
    const nearest = minIndex(Array.from(xs), (value, i) =>
      Math.hypot(
        by === 'y' ? 0 : x(value) - (clientX - box.left) / zoom,
        by === 'x' || !ys ? 0 : y(ys[i]) - (clientY - box.top) / zoom,
      ),
    );
    move(nearest < 0 ? undefined : nearest);
  };
  const press = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') move(undefined);
    if (onSelect && own !== undefined && (event.key === 'Enter' || event.key === ' ')) {
      event.preventDefault();
      onSelect(own);
    }
    const step = KEY_STEPS[event.key];
    if (!step || event.altKey || event.metaKey) return;
    event.preventDefault();
    move(Math.max(0, Math.min(last, (own ?? (step > 0 ? -1 : last + 1)) + step)));
  };

  return (
    <>
      <div
        className="chart-probe"
        role="slider"
        tabIndex={0}
        aria-label={`Read values: ${label}`}
        aria-valuemin={0}
        aria-valuemax={last}
        aria-valuenow={own ?? 0}
        aria-valuetext={readoutText(describe(own ?? 0))}
        onPointerDown={point}
        onPointerMove={point}
        onPointerLeave={({ pointerType }) => pointerType !== 'touch' && move(undefined)}
        onPointerCancel={() => move(undefined)}
        onBlur={() => move(undefined)}
        onKeyDown={press}
        onClick={() => own !== undefined && onSelect?.(own)}
        style={onSelect && { cursor: 'pointer' }}
      />
      {shown !== undefined && (
        <>
          {by === 'x' || !ys ? (
            <div className="chart-cursor" style={{ left: x(xs[shown]), top, height: bottom - top }} />
          ) : (
            <div className="chart-ring" style={{ left: x(xs[shown]), top: y(ys[shown]) }} />
          )}
          <Tooltip
            x={x(xs[shown])}
            y={by === 'x' || !ys ? top : Math.max(0, Math.min(y(ys[shown]) - 20, bottom - 50))}
            width={width}
            content={describe(shown)}
          />
        </>
      )}
    </>
  );
}
