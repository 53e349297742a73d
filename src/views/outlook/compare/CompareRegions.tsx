import type { ReactNode } from 'react';
import { chooseRegions, setView } from '../../../state/view';
import { LIMITS } from '../../../state/view-shape';
import { Popover } from '../../common/controls/Popover';
import { RegionSearch } from '../../common/controls/RegionSearch';
import { Icon } from '../../common/Icon';
import { comparesRegions } from '../lines';
import type { Outlook } from '../use-outlook';

export function CompareRegions({ outlook: { dataset, lines } }: { outlook: Outlook }): ReactNode {
  const shown = lines.filter(({ varies }) => varies === 'nothing' || varies === 'region');
  const names = shown.map(({ series }) => series.region);
  const add = (region: string): void => {
    if (names.includes(region)) return;
    // Places of different sizes are comparable only as rates.
    if (!comparesRegions(lines)) setView({ perCapita: true });
    chooseRegions([...names, region]);
  };
  return (
    <>
      {comparesRegions(lines) &&
        shown.map(({ series: { region }, colour }) => (
          <button
            key={region}
            type="button"
            className="button small chip"
            aria-label={`Remove ${region}`}
            onClick={() => chooseRegions(names.filter((name) => name !== region))}
          >
            <i className="swatch" style={{ background: colour }} />
            <span>{region}</span>
            <Icon name="close" />
          </button>
        ))}
      {dataset.regions.length > names.length && names.length < LIMITS.regions && (
        <Popover label="Compare regions" icon="plus" align="end" className="button quiet small compare">
          {(close) => (
            <RegionSearch
              label="Region to compare"
              placeholder="Type to search"
              regions={dataset.regions}
              inline
              onPick={(region) => {
                add(region);
                close();
              }}
            />
          )}
        </Popover>
      )}
    </>
  );
}
