import { type CSSProperties, type ReactNode, useEffect, useId, useRef } from 'react';
import type { Format } from '../../../charts/format';
import { positionOf, type Track, trackSteps, valueAt } from './slider-track';

interface Props extends Track {
  label: string;
  value: number;
  format: Format;
  /** On every move. */
  onChange(value: number): void;
  /** When the thumb is let go. */
  onCommit?(): void;
  help?: string;
  /** Drawn between the label and the track. */
  children?: ReactNode;
}

export function Slider({
  label,
  value,
  format,
  onChange,
  onCommit,
  help,
  children,
  ...track
}: Props): ReactNode {
  const id = useId();
  const steps = trackSteps(track);
  const position = Math.round(Math.max(0, Math.min(1, positionOf(track, value))) * steps);
  const pending = useRef<() => void>(undefined);
  const held = useRef(false);
  const release = (): void => {
    held.current = false;
    pending.current?.();
    pending.current = undefined;
  };
  useEffect(() => () => pending.current?.(), []);
  const hold = (): void => {
    held.current = true;
  };
  return (
    <div className="slider">
      <label htmlFor={id} className="field-label">
        {label}
      </label>
      <span className="slider-value">{format(value)}</span>
      {children}
      <input
        id={id}
        type="range"
        min={0}
        max={steps}
        value={position}
        aria-valuetext={format(value)}
        aria-describedby={help && `${id}-help`}
        style={{ '--filled': `${(100 * position) / steps}%` } as CSSProperties}
        onChange={({ target }) => {
          pending.current = onCommit;
          onChange(valueAt(track, target.valueAsNumber / steps));
          // Assistive technology moves the thumb without pressing anything.
          if (!held.current) release();
        }}
        onPointerDown={hold}
        onKeyDown={hold}
        onPointerUp={release}
        onPointerCancel={release}
        onTouchEnd={release}
        onKeyUp={release}
        onBlur={release}
      />
      {help && (
        <p id={`${id}-help`} className="field-help">
          {help}
        </p>
      )}
    </div>
  );
}
