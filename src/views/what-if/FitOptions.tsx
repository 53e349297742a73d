import type { ReactNode } from 'react';
import { formatCount, plural } from '../../charts/format';
import { formatDay } from '../../data/days';
import { DISEASES } from '../../data/diseases';
import { runningTotal } from '../../data/series';
import { MAX_HORIZON } from '../../engine/request';
import { DISEASE_SOURCES } from '../../models/disease-sources';
import { DISEASE_PRESETS } from '../../models/diseases';
import { diseaseOf } from '../../state/requests';
import { setView } from '../../state/view';
import { DEFAULT_VIEW, LIMITS } from '../../state/view-shape';
import { DayField } from '../common/controls/DayField';
import { FitSlider } from '../common/controls/FitSlider';
import { NumberField } from '../common/controls/NumberField';
import { Select } from '../common/controls/Select';
import type { Outlook } from '../outlook/use-outlook';

export default function FitOptions({
  outlook: { dataset, view, main, asOf },
}: {
  outlook: Outlook;
}): ReactNode {
  const { series, request, fit } = main;
  const disease = diseaseOf(request);
  const ownDisease = diseaseOf({ ...request, disease: undefined });
  const chosenStart =
    view.from === undefined && fit.result ? `: now ${formatDay(fit.result.from, dataset.dated)}` : '';
  return (
    <>
      <FitSlider
        label="Look ahead"
        min={0}
        max={series.step * Math.floor(MAX_HORIZON / series.step)}
        step={series.step}
        value={view.horizon}
        format={(days) => plural(days, 'day')}
        onChange={(horizon) => setView({ horizon })}
      />
      <DayField
        label="First day to fit"
        help={`Left empty, the model chooses${chosenStart}.`}
        dated={dataset.dated}
        value={view.from}
        min={series.start}
        max={asOf}
        onChange={(from) => setView({ from })}
      />
      <Select
        label="Disease"
        help={`Sets the standard assumptions. ${DISEASE_SOURCES[disease]}`}
        value={disease}
        options={DISEASES.map((value) => ({ value, label: DISEASE_PRESETS[value].name }))}
        onChange={(value) => setView({ disease: value === ownDisease ? undefined : value })}
      />
      <NumberField
        label="Population"
        help={series.population ? undefined : 'With one, the charts can show rates per 100,000.'}
        value={view.population}
        placeholder={series.population ? formatCount(series.population) : 'Not known'}
        min={Math.max(1, Math.ceil(runningTotal(main.known.values).at(-1) ?? 0))}
        max={LIMITS.population}
        integer
        onChange={(population) => setView({ population })}
      />
      <NumberField
        label="Random seed"
        help="The same seed gives the same numbers again."
        value={view.seed}
        min={0}
        max={LIMITS.seed}
        integer
        onChange={(seed = DEFAULT_VIEW.seed) => setView({ seed })}
      />
    </>
  );
}
