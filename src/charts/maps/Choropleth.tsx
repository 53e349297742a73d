import {
  type KeyboardEvent,
  memo,
  type ReactNode,
  type SyntheticEvent,
  useEffect,
  useMemo,
  useState,
} from 'react';
import './choropleth.css';
import { LEGEND_ROW, Legend, type LegendItem, placeLegend } from '../marks/Legend';
import { type Readout, readoutText, Tooltip } from '../Tooltip';
import { useWidth } from '../use-width';
import type { Geography, Shape } from './shapes';

/** A fill for a value that is not to be trusted. */
export const HATCHED = 'url(#map-hatch)';
export const NO_VALUE = 'var(--sunken)';

const MAX_HEIGHT = 560;
const SHEETS_PER_FRAME = 5;
const TAGS_FROM_SCALE = 0.6;
const KEY_STEPS: Record<string, number> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

interface Props {
  label: string;
  geography: Geography;
  /** By region; the rest are blank. Arrow keys go through them in this order. */
  fills: Map<string, string>;
  legend: readonly LegendItem[];
  /** The fills on which ink cannot be read. */
  strong?: readonly string[];
  describe(region: string): Readout;
  selected?: string;
  onSelect(region: string | undefined): void;
  /** Outlined because it is pointed at elsewhere. */
  highlighted?: string;
}

/** `fills` is one string, so that a sheet is redrawn only when one of its own colours changes. */
const Sheet = memo(function Sheet({ shapes, fills }: { shapes: Shape[]; fills: string }): ReactNode {
  return [...fills.split(';').entries()].map(
    ([i, fill]) =>
      shapes[i] && (
        <path
          key={i}
          d={shapes[i].path}
          fill={fill}
          className={fill === NO_VALUE ? 'map-blank' : undefined}
          data-region={shapes[i].region}
        />
      ),
  );
});

function regionAt({ target }: SyntheticEvent): string | undefined {
  return (target as Element).getAttribute('data-region') ?? undefined;
}

/** Brings the sheets up to date a few in each frame: 3,000 counties at once would stall the page. */
function useGradually(wanted: string[]): string[] {
  const [drawn, setDrawn] = useState<string[]>([]);
  useEffect(() => {
    const stale = [...wanted.keys()].filter((i) => wanted[i] !== drawn[i]).slice(0, SHEETS_PER_FRAME);
    if (stale.length === 0) return;
    const frame = requestAnimationFrame(() =>
      setDrawn(Array.from(wanted, (fills, i) => (stale.includes(i) ? fills : drawn[i]))),
    );
    return () => cancelAnimationFrame(frame);
  }, [wanted, drawn]);
  return drawn;
}

export function Choropleth(props: Props): ReactNode {
  const { label, geography, fills, legend, strong, describe, selected, onSelect, highlighted } = props;
  const { sheets, byRegion, borders } = geography;
  const [ref, width] = useWidth();
  const [pointed, point] = useState<string>();
  const wanted = useMemo(
    () => sheets.map((shapes) => shapes.map(({ region = '' }) => fills.get(region) ?? NO_VALUE).join(';')),
    [sheets, fills],
  );
  const drawn = useGradually(wanted);

  const key = placeLegend(legend, width);
  const top = ((key.at(-1)?.row ?? 0) + 1) * LEGEND_ROW + 10;
  const scale = Math.min(width / geography.width, MAX_HEIGHT / geography.height);
  const left = (width - scale * geography.width) / 2;
  const height = Math.ceil(top + scale * geography.height);
  const transform = `translate(${left},${top}) scale(${scale})`;
  const stops = [...fills.keys()].filter((region) => byRegion.has(region));
  const position = stops.indexOf(selected ?? '');
  const centre = byRegion.get(pointed ?? '')?.centre;

  const press = (event: KeyboardEvent): void => {
    const step = KEY_STEPS[event.key];
    if (!step && event.key !== 'Escape') return;
    event.preventDefault();
    const region = step ? stops[Math.max(0, Math.min(stops.length - 1, position + step))] : undefined;
    point(region);
    onSelect(region);
  };

  return (
    <div
      ref={ref}
      className="map"
      role="slider"
      tabIndex={0}
      aria-label={`Choose a region: ${label}`}
      aria-valuemin={0}
      aria-valuemax={stops.length}
      aria-valuenow={position + 1}
      aria-valuetext={position < 0 ? 'None chosen' : readoutText(describe(stops[position]))}
      onKeyDown={press}
      onBlur={() => point(undefined)}
      onClick={(event) => onSelect(regionAt(event))}
      onPointerOver={(event) => point(regionAt(event))}
      onPointerLeave={() => point(undefined)}
    >
      {width > 0 && (
        <>
          <svg viewBox={`0 0 ${width} ${height}`} width={width} height={height} aria-hidden="true">
            <pattern
              id="map-hatch"
              width={5}
              height={5}
              patternUnits="userSpaceOnUse"
              patternTransform="rotate(45)"
            >
              <rect className="map-hatch" width={2} height={5} />
            </pattern>
            <g
              className="map-land"
              fillRule="evenodd"
              transform={transform}
              strokeWidth={(borders ? 0.2 : 0.7) / scale}
            >
              {[...drawn.entries()].map(
                ([i, sheet]) => sheet && <Sheet key={i} shapes={sheets[i]} fills={sheet} />,
              )}
              {borders && <path className="map-borders" d={borders} strokeWidth={1.2 / scale} />}
            </g>
            {scale > TAGS_FROM_SCALE &&
              sheets[0].map(
                ({ tag, centre: [x, y], region = '' }) =>
                  tag && (
                    <text
                      key={tag}
                      className="map-tag"
                      data-strong={strong?.includes(fills.get(region) ?? '')}
                      x={left + scale * x}
                      y={top + scale * y + 4}
                    >
                      {tag}
                    </text>
                  ),
              )}
            <Legend items={key} />
          </svg>
          {/* Apart from the land, which then need not be painted again as the pointer moves. */}
          <svg className="map-outlines" width={width} height={height} aria-hidden="true">
            {[...new Set([selected, highlighted, pointed])].map(
              (region) =>
                region && (
                  <path
                    key={region}
                    d={byRegion.get(region)?.path}
                    transform={transform}
                    strokeWidth={2 / scale}
                  />
                ),
            )}
          </svg>
        </>
      )}
      {pointed && centre && (
        <Tooltip
          x={left + scale * centre[0]}
          y={top + scale * centre[1] + 12}
          width={width}
          content={describe(pointed)}
        />
      )}
    </div>
  );
}
