import { useCombobox } from 'downshift';
import { type ReactNode, useMemo, useState } from 'react';
import { formatCount } from '../../charts/format';
import { Icon } from './Icon';
import { regionSearch, type Searchable } from './search-regions';

interface Props {
  label: string;
  regions: readonly Searchable[];
  /** Shown while nothing is being typed. */
  current?: string;
  placeholder: string;
  /** Inside a menu: it takes the focus, and its list is always open. */
  inline?: boolean;
  onPick(region: string): void;
}

/** More than all the countries, and few enough to lay out at once. */
const MOST_SHOWN = 220;

export function RegionSearch({
  label,
  regions,
  current = '',
  placeholder,
  inline,
  onPick,
}: Props): ReactNode {
  const [typed, setTyped] = useState<string>();
  const search = useMemo(() => regionSearch(regions), [regions]);
  const matches = useMemo(() => search(typed ?? ''), [search, typed]);
  const items = useMemo(() => matches.slice(0, MOST_SHOWN), [matches]);
  const { isOpen, highlightedIndex, getLabelProps, getInputProps, getMenuProps, getItemProps } = useCombobox({
    items,
    isOpen: inline || undefined,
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
  const labelProps = getLabelProps();
  const unlisted = matches.length - items.length;
  return (
    <div className={`popover region-search${inline ? ' inline' : ''}`}>
      <div className="picker">
        <label {...labelProps} htmlFor={labelProps.htmlFor} className="picker-label">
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
          // biome-ignore lint/a11y/noAutofocus: the user has just opened the menu in order to type here
          autoFocus={inline}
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
