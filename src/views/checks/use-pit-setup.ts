import { useMemo } from 'react';
import { type Day, dayFromText, dayToText, formatIsoDay } from '../../data/days';
import { findRegion, type Series } from '../../data/series';
import { type FitRequest, MAX_HORIZON } from '../../engine/request';
import {
  CHECK_DEFAULTS,
  defaultTestDays,
  type HoldoutRequest,
  latestTestableDay,
} from '../../evaluation/pit-check';
import { PAPER_CHECK } from '../../models/hidden-sir/paper-check';
import { openSource, setView, useParam } from '../../state/view';
import { type GroupChoice, useGroup } from '../common/use-group';
import { useUnsettledDays } from '../common/use-unsettled-days';
import { useIntegerParam } from './params';

export const TRAINING_RANGE = { min: 7, max: 730 };

/** With fewer regions than this, one region's history makes a better sample. */
const FEWEST_REGIONS = 10;

export interface PitSetup {
  request: HoldoutRequest;
  /** The request's own region. */
  series: Series;
  choice: GroupChoice;
  overTime: boolean;
  trainingDays?: number;
  minimum: number;
  /** The latest that the last training day can be. */
  latest: Day;
  isPaper: boolean;
  setAcross(across: string): void;
  setTrainingDays(days?: number): void;
  setLastDay(day?: Day): void;
  setHorizon(days?: number): void;
  setMinimum(count?: number): void;
}

export function usePitSetup(base: FitRequest): PitSetup {
  const { dataset, region, model } = base;
  const choice = useGroup(dataset, region);
  const series = findRegion(dataset, region) as Series;
  const [across, setAcross] = useParam('across');
  const [trainingDays, setTrainingDays] = useIntegerParam(
    'trainDays',
    TRAINING_RANGE.min,
    TRAINING_RANGE.max,
  );
  const [testDays, setHorizon] = useIntegerParam('testDays', 1, MAX_HORIZON);
  const [minCount, setMinimum] = useIntegerParam('minCount', 0, 1e9);
  const [lastText, setLastText] = useParam('trainEnd');

  const overTime =
    across === 'dates' || (across !== 'regions' && choice.group.regions.length < FEWEST_REGIONS);
  const regions = useMemo(
    () => (overTime ? [series] : choice.group.regions),
    [overTime, series, choice.group],
  );
  const horizon = testDays ?? defaultTestDays(regions);
  const unsettled = useUnsettledDays(base, regions);
  const latest = latestTestableDay(regions, horizon, unsettled);
  const asOf =
    dayFromText(lastText, dataset.dated) ?? (overTime ? latest : Math.min(base.asOf ?? latest, latest));
  const from = trainingDays && asOf - trainingDays + 1;
  const minimum = minCount ?? CHECK_DEFAULTS.minimum;
  const asked = { source: dataset.id, model, from, asOf, horizon, minimum };
  return {
    request: { ...base, from, asOf, horizon, changes: undefined },
    isPaper:
      !overTime &&
      choice.group.id === 'country' &&
      Object.entries(asked).every(([name, value]) => PAPER_CHECK[name as keyof typeof asked] === value),
    setLastDay: (day) => setLastText(day === undefined ? '' : dayToText(day, dataset.dated)),
    ...{
      series,
      choice,
      overTime,
      trainingDays,
      minimum,
      latest,
      setAcross,
      setTrainingDays,
      setHorizon,
      setMinimum,
    },
  };
}

export function reproducePaper(): void {
  const { source, model, from, asOf } = PAPER_CHECK;
  openSource(source);
  setView({
    models: [model],
    params: { group: 'country', trainDays: String(asOf - from + 1), trainEnd: formatIsoDay(asOf) },
  });
}
