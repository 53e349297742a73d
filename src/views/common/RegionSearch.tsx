import { useCombobox } from 'downshift';
import { type ReactNode, useMemo, useState } from 'react';
import { formatCount } from '../../charts/format';
import type { Series } from '../../data/series';
import { Icon } from './Icon';
import { regionSearch } from './search-regions';

interface Props {
  label: string;
  regions: readonly Series[];
  /** Shown while nothing is being typed. */
  current?: string;
  placeholder: string;
  onPick(region: string): void;
}

/** More than all the countries, and few enough to lay out at once. */
const MOST_SHOWN = 220;

export function RegionSearch({ label, regions, current = '', placeholder, onPick }: Props): ReactNode {
  const [typed, setTyped] = useState<string>();
  const search = useMemo(() => regionSearch(regions), [regions]);
  const matches = useMemo(() => search(typed ?? ''), [search, typed]);
  const items = useMemo(() => matches.slice(0, MOST_SHOWN), [matches]);
  const { isOpen, highlightedIndex, getLabelProps, getInputProps, getMenuProps, getItemProps } = useCombobox({
    items,
    selectedItem: null,
    inputValue: typed ?? current,
    itemToString: (series) => series?.region ?? '',
    stateReducer: (_, { type, changes }) => {
      // Enter takes the best match, but leaving the field takes none.
      if (type === useCombobox.stateChangeTypes.InputChange) return { ...changes, highlightedIndex: 0 };
      return type === useCombobox.stateChangeTypes.InputBlur ? { ...changes, selectedItem: null } : changes;
    },
    onSelectedItemChange: ({ selectedItem }) => selectedItem && onPick(selectedItem.region),
    onIsOpenChange: (changes) => changes.isOpen || setTyped(undefined),
  });
  const unlisted = matches.length - items.length;
  return (
    <div className="popover region-search">
      <div className="picker">
        <label {...getLabelProps()} className="picker-label">
          {label}
        </label>
        <input
          {...getInputProps({
            onChange: ({ currentTarget }) => setTyped(currentTarget.value),
            onFocus: ({ currentTarget }) => currentTarget.select(),
            onClick: ({ currentTarget }) => typed === undefined && currentTarget.select(),
          })}
          className="picker-value"
          placeholder={placeholder}
          spellCheck={false}
          disabled={regions.length === 0}
        />
        <Icon name="search" />
      </div>
      <div className="popover-body" hidden={!isOpen}>
        <ul {...getMenuProps()}>
          {isOpen &&
            items.map((item, index) => (
              <li
                key={item.region}
                {...getItemProps({ item, index })}
                className={index === highlightedIndex ? 'menu-item highlighted' : 'menu-item'}
                aria-current={item.region === current}
              >
                {item.region}
              </li>
            ))}
        </ul>
        <p role="status">
          {isOpen && matches.length === 0 && `No region matches “${typed}”.`}
          {isOpen && unlisted > 0 && `Type to search ${formatCount(unlisted)} more.`}
        </p>
      </div>
    </div>
  );
}
