import type { ReactNode } from 'react';
import type { Format } from '../../../charts/format';
import type { Interval } from '../../../engine/result';
import type { Fit } from '../../../state/use-fits';
import { SideScroll } from '../../common/SideScroll';
import { rangeOf } from '../answer/wording';
import { isRunning } from '../use-outlook';

/** A table with a row for each line on the charts. */
export function LineTable({
  label,
  columns,
  children,
}: {
  label: string;
  columns: readonly string[];
  children: ReactNode;
}): ReactNode {
  return (
    <SideScroll label={label}>
      <table className="table line-table">
        <caption className="field-help">Under each estimate is its 95% range.</caption>
        <thead>
          <tr>
            {[label, ...columns].map((column, i) => (
              <th key={column} scope="col" className={i > 0 ? 'number' : undefined}>
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </SideScroll>
  );
}

export function LineName({
  colour,
  name,
  detail,
}: {
  colour: string;
  name: string;
  detail?: string;
}): ReactNode {
  return (
    <th scope="row">
      <i className="swatch" style={{ background: colour }} /> <strong>{name}</strong>
      {detail && <small>{detail}</small>}
    </th>
  );
}

export function Estimate({ interval, format }: { interval?: Interval; format: Format }): ReactNode {
  return (
    <td className="number">
      {interval ? format(interval.median) : '–'} {interval && <small>{rangeOf(interval, format)}</small>}
    </td>
  );
}

/** Words in place of figures. */
export function Remark({ columns, children }: { columns?: number; children: string }): ReactNode {
  return (
    <td colSpan={columns} className="number muted remark">
      {children}
    </td>
  );
}

export function Unanswered({
  fit,
  columns,
  reason,
}: {
  fit: Fit;
  columns: number;
  reason?: string;
}): ReactNode {
  return (
    <Remark columns={columns}>
      {reason ?? (isRunning(fit) ? 'Fitting…' : fit.status === 'unreliable' ? 'Not reliable' : 'No estimate')}
    </Remark>
  );
}
