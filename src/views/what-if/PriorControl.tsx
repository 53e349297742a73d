import { type ReactNode, useMemo } from 'react';
import { formatNumber, formatRange } from '../../charts/format';
import type { ParameterSummary } from '../../engine/result';
import { PRIOR_FAMILIES, type Prior } from '../../models/priors';
import type { PriorSetting } from '../../models/settings';
import { Disclosure } from '../common/controls/Disclosure';
import { FitSlider } from '../common/controls/FitSlider';
import { NumberField } from '../common/controls/NumberField';
import { positionOf, valueAt } from '../common/controls/slider-track';
import { withUnit } from './describe';
import type { ModelSettings } from './model-settings';
import { PriorSketch } from './PriorSketch';
import { hardlyInformed, priorQuantiles } from './prior-shape';

interface Props {
  name: string;
  setting: PriorSetting;
  settings: ModelSettings;
  posterior?: ParameterSummary;
  /** Whether the posterior is final, and so fit to be judged. */
  settled: boolean;
}

const SURENESS = ['Not sure at all', 'Unsure', 'Fairly sure', 'Sure', 'Very sure'];

const round = (value: number): string => formatNumber(Number(value.toPrecision(2)));

export default function PriorControl({ name, setting, settings, posterior, settled }: Props): ReactNode {
  const { centre, spread } = settings.values[name] as Prior;
  const prior = useMemo(() => ({ centre, spread }), [centre, spread]);
  const sample = posterior?.sample.length ? posterior.sample : undefined;
  const set = (next: Prior): string | undefined =>
    settings.set(name, { [name]: next.centre, [`${name}.spread`]: next.spread });
  const uninformed = useMemo(
    () => settled && sample && hardlyInformed(setting.family, prior, sample),
    [settled, setting, prior, sample],
  );
  return (
    <div className="setting">
      <FitSlider
        label={setting.label}
        min={setting.min}
        max={setting.max}
        log={setting.log}
        value={centre}
        format={(value) => withUnit(value, setting.unit)}
        onChange={(value) => set({ centre: value, spread })}
      >
        <PriorSketch setting={setting} prior={prior} sample={sample} />
      </FitSlider>
      {!setting.parameter && !posterior ? (
        <p className="field-help">{setting.help}</p>
      ) : (
        <p className="field-help">
          {!posterior
            ? '\u00a0'
            : uninformed
              ? 'The data hardly inform this.'
              : `With the data: ${round(posterior.median)}${setting.unit === '%' ? '%' : ''} (${formatRange(posterior.q025, posterior.q975, round)}).`}
        </p>
      )}
      <Disclosure summary="How sure?" about={setting.label}>
        {(setting.parameter || posterior) && <p className="field-help">{setting.help}</p>}
        <Sureness setting={setting} prior={prior} onChange={set} />
        <ExactParameters setting={setting} prior={prior} onChange={set} />
      </Disclosure>
    </div>
  );
}

interface PartProps {
  setting: PriorSetting;
  prior: Prior;
  onChange(prior: Prior): string | undefined;
}

function Sureness({ setting, prior, onChange }: PartProps): ReactNode {
  const [min, max] = setting.spreadRange;
  const spreads = { min, max, log: true };
  const [low, high] = priorQuantiles(setting.family, prior, [0.025, 0.975]);
  return (
    <FitSlider
      label="How sure"
      min={0}
      max={1}
      step={0.02}
      value={1 - positionOf(spreads, prior.spread)}
      format={(sure) =>
        SURENESS[Math.max(0, Math.min(SURENESS.length - 1, Math.floor(sure * SURENESS.length)))]
      }
      help={`Before seeing the data, 95% sure it is ${round(low)} to ${withUnit(Number(high.toPrecision(2)), setting.unit)}.`}
      onChange={(sure) => onChange({ ...prior, spread: valueAt(spreads, 1 - sure) })}
    />
  );
}

function ExactParameters({ setting, prior, onChange }: PartProps): ReactNode {
  const family = PRIOR_FAMILIES[setting.family];
  const exact = family.toExact(prior);
  const change = (index: number, value: number | undefined): string | undefined => {
    if (value === undefined) return 'Enter a number.';
    const [first, second] = exact.with(index, value);
    const next = family.fromExact(first, second);
    return Number.isFinite(next.centre + next.spread) ? onChange(next) : 'Enter a number above 0.';
  };
  return (
    <fieldset className="exact">
      <legend className="field-help">Exact prior: {family.label}</legend>
      {family.exactNames.map((label, i) => (
        <NumberField
          key={label}
          label={label}
          value={Number(exact[i].toPrecision(6))}
          onChange={(value) => change(i, value)}
        />
      ))}
    </fieldset>
  );
}
