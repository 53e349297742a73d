import type { ReactNode } from 'react';
import { IntervalList } from '../../../charts/distributions/IntervalList';
import { formatPercent } from '../../../charts/format';
import { sourceLine } from '../../../charts/source-line';
import type { FitRequest } from '../../../engine/request';
import type { FitResult } from '../../../engine/result';
import { MEMBER_NAMES } from '../../../models/ensemble/about';
import { info } from '../../../models/ensemble/info';

export default function ChecksPanel({
  request,
  result,
}: {
  request: FitRequest;
  result: FitResult;
}): ReactNode {
  const rows = Object.entries(MEMBER_NAMES)
    .map(([parameter, label]) => ({ label, value: result.parameters[parameter].mean }))
    .filter(({ value }) => value > 0)
    .sort((a, b) => b.value - a.value);
  return (
    <section className="stack">
      <h2>What goes into the forecast</h2>
      <IntervalList
        name="ensemble-weights"
        title={`“${rows[0].label}” counts most at present`}
        subtitle="Each member’s weight, which rises and falls with its recent errors"
        summary={rows.map(({ label, value }) => `${label}: ${formatPercent(value)}.`).join(' ')}
        source={`${sourceLine(request.dataset)} · Model: ${info.name}`}
        note="“Typical” members follow how waves of influenza and COVID-19 usually run, and “learnt” ones how they have run in these data. An early indicator is a second measure from the same source, such as emergency visits. A steady level is the average of the last months."
        rows={rows}
        valueLabel="Weight"
        format={formatPercent}
        bars
      />
    </section>
  );
}
