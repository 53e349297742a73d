import type { ReactNode } from 'react';
import { plural } from '../../charts/format';
import { peersOf } from '../../data/series';
import { useRequest, useSelection } from '../../state/requests';
import { saveHubForecast } from './data-exports';
import type { Task } from './use-task';

export function HubExport({ run }: { run(label: string, task: Task): void }): ReactNode {
  const request = useRequest();
  const selection = useSelection();
  if (!request || !selection) return null;
  const { dataset, regions } = selection;
  // The hubs take the nation together with the states.
  const all = dataset.hub ? dataset.regions : peersOf(dataset, regions[0]);
  const choices = [
    { label: regions.map(({ region }) => region).join('; '), chosen: regions },
    ...(all.length > regions.length && dataset.dated
      ? [{ label: `all ${plural(all.length, 'region')}`, chosen: all }]
      : []),
  ];
  return choices.map(({ label, chosen }) => (
    <button
      key={label}
      type="button"
      className="menu-item"
      disabled={!dataset.dated}
      onClick={() =>
        run('Forecasting; keep this menu open', (control) =>
          saveHubForecast(
            request,
            chosen.map(({ region }) => region),
            control,
          ),
        )
      }
    >
      Forecast for {label} (CSV){' '}
      <small>
        {dataset.dated
          ? 'Four weeks of quantiles, in the forecast hubs’ format.'
          : 'The forecast hubs’ format needs dated reports.'}
      </small>
    </button>
  ));
}
