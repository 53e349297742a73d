import { type ReactNode, useState } from 'react';
import { IntervalList } from '../../../charts/distributions/IntervalList';
import { formatNumber, formatRange, plural } from '../../../charts/format';
import type { Dataset } from '../../../data/series';
import type { Effects } from '../../../models/richards/effects';
import { Toggle } from '../../common/controls/Toggle';
import { CURVE, MUTED } from './colours';
import { sourceOf } from './wording';

const SHOWN = 12;
const NAMES = { size: 'final size', rate: 'growth rate', lag: 'time to the peak' };

/** The horseshoe coefficients of each curve parameter. */
export function EffectsCharts({ dataset, effects }: { dataset: Dataset; effects: Effects }): ReactNode {
  const [all, setAll] = useState(false);
  const count = effects.size.length;
  return (
    <section className="section stack">
      <h2>Which traits of a region go with its wave</h2>
      <p className="prose">
        The fit pulls each of {plural(count, 'covariate')} towards no effect unless the data insist. These are
        associations between regions, not causes.
      </p>
      {count > SHOWN && (
        <Toggle
          label={`Show all ${count}, not only the ${SHOWN} strongest`}
          checked={all}
          onChange={setAll}
        />
      )}
      <div className="richards-effects">
        {(['size', 'rate', 'lag'] as const).map((trait) => (
          <EffectsChart
            key={trait}
            dataset={dataset}
            effects={effects}
            trait={trait}
            limit={all ? count : SHOWN}
          />
        ))}
      </div>
    </section>
  );
}

interface Props {
  dataset: Dataset;
  effects: Effects;
  trait: keyof typeof NAMES;
  limit: number;
}

function EffectsChart({ dataset, effects, trait, limit }: Props): ReactNode {
  const name = trait === 'size' && effects.perCapita ? 'final size per head' : NAMES[trait];
  const relative = effects.logScale && trait !== 'lag';
  const unit = relative ? '%' : { size: dataset.measure.name, rate: 'per day', lag: 'days' }[trait];
  const scale = (value: number): number => (relative ? 100 * Math.expm1(value) : value);
  const rows = effects[trait]
    .toSorted((a, b) => Math.abs(b.median) - Math.abs(a.median))
    .map(({ covariate, median, q025, q975 }) => ({
      label: covariate,
      value: scale(median),
      low: scale(q025),
      high: scale(q975),
      clear: q025 > 0 || q975 < 0,
    }));
  const clear = rows.filter((row) => row.clear);
  const finding = clear.length === 1 ? `${clear[0].label} goes` : `${plural(clear.length, 'covariate')} go`;
  const described = (clear.length > 0 ? clear : rows.slice(0, 1)).map(
    ({ label, value, low, high }) =>
      `${label}: ${formatNumber(value)} ${unit} (${formatRange(low, high, formatNumber)}).`,
  );
  return (
    <IntervalList
      name={`covariates-${trait}`}
      title={`${clear.length === 0 ? 'No covariate clearly goes' : finding} with the ${name}`}
      subtitle="For one standard deviation more, with the 95% range; in colour where that excludes zero"
      source={sourceOf(dataset)}
      summary={`${clear.length > 0 ? 'Clear' : 'The strongest, though not clear'}: ${described.join(' ')}`}
      rows={rows.slice(0, limit).map((row) => ({ ...row, colour: row.clear ? CURVE : MUTED }))}
      valueLabel={`Change, ${unit}`}
      reference={0}
    />
  );
}
