import type { ReactNode } from 'react';
import { formatDay } from '../../charts/format';
import { DISEASE_PRESETS } from '../../models/diseases';
import { diseaseOf } from '../../state/requests';
import { Reliability } from './Reliability';
import type { Outlook } from './use-outlook';

export function Dateline({ outlook }: { outlook: Outlook }): ReactNode {
  const { dataset, main, asOf, lookingBack } = outlook;
  const disease = diseaseOf(main.request);
  const parts = [
    dataset.simulated ? 'Simulated data' : disease !== 'custom' && DISEASE_PRESETS[disease].name,
    `${lookingBack ? 'As it looked on' : 'Reports to'} ${formatDay(asOf, dataset.dated)}`,
    main.request.settings && 'Your assumptions',
  ];
  return (
    <div className="dateline">
      <p className="eyebrow">{parts.filter(Boolean).join(' · ')}</p>
      <Reliability outlook={outlook} />
    </div>
  );
}
