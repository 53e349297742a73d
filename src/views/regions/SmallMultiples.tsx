import { memo, type ReactNode } from 'react';
import { shorten } from '../../charts/axes/frame';
import { capitalise, formatCompact } from '../../charts/format';
import { formatsOf } from '../../charts/measure-format';
import { trendColour } from '../../charts/palette';
import { Spark } from '../../charts/Spark';
import { useWidth } from '../../charts/use-width';
import type { Day } from '../../data/days';
import { addsUpOverPlaces } from '../../data/measures';
import { shortName } from '../../evaluation/groups';
import { RegionLink } from '../common/RegionLink';
import { answerOf, type Row, sparkOf } from './rows';
import { sparkColour } from './wording';

export const MOST_MULTIPLES = 60;

const NARROWEST = 145;
const GAP = 24;
const LABEL_HEIGHT = 40;

interface CellProps {
  row: Row;
  name: string;
  asOf?: Day;
  width: number;
  height: number;
}

const Cell = memo(function Cell({ row, name, asOf, width, height }: CellProps): ReactNode {
  const answer = answerOf(row);
  const state = answer ? capitalise(answer.shown) : row.finding ? 'Not reliable' : 'Waiting';
  const { measure } = row.series;
  const next =
    answer &&
    (addsUpOverPlaces(measure)
      ? formatCompact(Number(Math.round(answer.nextWeek.median).toPrecision(2)))
      : formatsOf(measure).estimate(answer.nextWeek.median));
  return (
    <>
      <rect className="multiple-back" x={-8} y={-6} width={width + 16} height={height + 14} rx={6} />
      <text className="multiple-name" y={12}>
        {shorten(name, 0.9 * width)}
      </text>
      {answer && <circle cx={4} cy={26} r={4} fill={trendColour(answer.shown)} />}
      <text className="multiple-trend" x={answer ? 12 : 0} y={30}>
        {state}
      </text>
      <text className="multiple-next" x={width} y={30} textAnchor="end">
        {next}
      </text>
      <g transform={`translate(0,${LABEL_HEIGHT})`}>
        <Spark
          {...sparkOf(row, asOf)}
          colour={sparkColour(row)}
          width={width}
          height={height - LABEL_HEIGHT}
        />
      </g>
      <line className="chart-baseline" x2={width} y1={height} y2={height} />
    </>
  );
});

export function SmallMultiples({
  rows,
  parent,
  asOf,
}: {
  rows: readonly Row[];
  parent?: string;
  asOf?: Day;
}): ReactNode {
  const [ref, width] = useWidth();
  const drawn = rows.slice(0, MOST_MULTIPLES);
  const columns = Math.max(
    1,
    Math.min(Math.max(3, drawn.length), 6, Math.floor((width + GAP) / (NARROWEST + GAP))),
  );
  const cellWidth = (width + GAP) / columns - GAP;
  const cellHeight = LABEL_HEIGHT + Math.round(Math.min(130, 0.4 * cellWidth));
  const height = Math.ceil(drawn.length / columns) * (cellHeight + GAP);
  return (
    <div ref={ref} className="multiples">
      {width > 0 && (
        // biome-ignore lint/a11y/useSemanticElements: one SVG, so that it exports as one picture
        <svg
          viewBox={`0 0 ${width} ${height}`}
          width={width}
          height={height}
          role="group"
          aria-label="One chart for each region"
        >
          {drawn.map((row, i) => (
            <g
              key={row.series.region}
              transform={`translate(${(i % columns) * (cellWidth + GAP)},${Math.floor(i / columns) * (cellHeight + GAP) + 6})`}
            >
              <RegionLink region={row.series.region}>
                <Cell
                  row={row}
                  name={shortName(row.series.region, parent)}
                  asOf={asOf}
                  width={cellWidth}
                  height={cellHeight}
                />
              </RegionLink>
            </g>
          ))}
        </svg>
      )}
    </div>
  );
}
