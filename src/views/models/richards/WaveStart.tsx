import type { ReactNode } from 'react';
import type { Day } from '../../../data/days';
import type { FitRequest } from '../../../engine/request';
import { dayFor, EVERY_REGION, formatRegionDays, parseRegionDays } from '../../../models/region-days';
import { DayField } from '../../common/controls/DayField';
import { modelSettings } from '../../what-if/model-settings';

interface Props {
  request: FitRequest;
  /** The start in force, and the days between which it can move. */
  start: Day;
  min: Day;
  max: Day;
}

/** Moves the start of one region's wave, and leaves those of its peers as they are. */
export function WaveStart({ request, start, min, max }: Props): ReactNode {
  const { region, from, dataset } = request;
  const starts = parseRegionDays('waveStart', String(request.settings?.waveStart ?? ''), dataset.dated);
  const chosen = dayFor(starts, region) ?? undefined;
  const move = (day: Day | undefined): void => {
    if (day !== undefined || starts.has(EVERY_REGION)) starts.set(region, day ?? null);
    else starts.delete(region);
    const waveStart = formatRegionDays(starts, dataset.dated);
    modelSettings(request).set('waveStart', waveStart === '' ? {} : { waveStart });
  };
  const source = from === undefined ? 'Found from the counts.' : 'The first day chosen for the fit.';
  return (
    <div className="richards-start no-print">
      <DayField
        label="This wave starts on"
        help={chosen === undefined ? `${source} Change it to fit another stretch.` : 'Chosen by you.'}
        dated={dataset.dated}
        value={chosen ?? start}
        min={Math.max(min, from ?? min)}
        max={max}
        onChange={move}
      />
      <button
        type="button"
        className="button small"
        disabled={chosen === undefined}
        onClick={() => move(undefined)}
      >
        Reset the start
      </button>
    </div>
  );
}
