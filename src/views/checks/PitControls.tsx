import type { ReactNode } from 'react';
import { MAX_HORIZON } from '../../engine/request';
import { DayField } from '../common/controls/DayField';
import { NumberField } from '../common/controls/NumberField';
import { Select } from '../common/controls/Select';
import { type PitSetup, TRAINING_RANGE } from './use-pit-setup';

/** No group's id looks like this. */
const OVER_TIME = 'dates';

export function PitControls({ setup }: { setup: PitSetup }): ReactNode {
  const { request, choice, overTime } = setup;
  const { dated, measure } = request.dataset;
  return (
    <div className="checks-controls no-print">
      <Select
        label="Forecasts for"
        value={overTime ? OVER_TIME : choice.group.id}
        options={[{ value: OVER_TIME, label: `${request.region}, at many dates` }, ...choice.options]}
        onChange={(value) => {
          setup.setAcross(value === OVER_TIME ? OVER_TIME : 'regions');
          if (value !== OVER_TIME) choice.choose(value);
        }}
      />
      <NumberField
        label="Training days"
        integer
        {...TRAINING_RANGE}
        placeholder="Model’s choice"
        value={setup.trainingDays}
        onChange={setup.setTrainingDays}
      />
      <DayField
        label="Last training day"
        dated={dated}
        max={setup.latest}
        value={request.asOf}
        onChange={setup.setLastDay}
      />
      <NumberField
        label="Test days"
        integer
        min={1}
        max={MAX_HORIZON}
        value={request.horizon}
        onChange={setup.setHorizon}
      />
      <NumberField
        label={`Only if ${measure.name} exceed`}
        integer
        min={0}
        max={1e9}
        value={setup.minimum}
        onChange={setup.setMinimum}
      />
    </div>
  );
}
