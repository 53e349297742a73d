import { type KeyboardEvent, type ReactNode, useEffect, useId, useMemo, useState } from 'react';
import { formatCount } from '../../../charts/format';
import { Icon } from '../Icon';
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
  onType?(text: string): void;
  /** What to say when nothing matches. */
  noMatch?: string;
}

/** More than all the countries, and few enough to lay out at once. */
const MOST_SHOWN = 220;
const KEY_STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 };

/** The WAI-ARIA combobox pattern. A library's would take a twentieth of the first load. */
export function RegionSearch({
  label,
  regions,
  current = '',
  placeholder,
  inline = false,
  onPick,
  onType,
  noMatch,
}: Props): ReactNode {
  const id = useId();
  const [opened, setOpened] = useState(false);
  const [typed, setTyped] = useState<string>();
  const [active, setActive] = useState(-1);
  const search = useMemo(() => regionSearch(regions), [regions]);
  const matches = useMemo(() => search(typed ?? ''), [search, typed]);
  const open = opened || inline;
  const options = open ? [...new Set(matches.slice(0, MOST_SHOWN).map(({ region }) => region))] : [];
  const activeId = options[active] === undefined ? undefined : `${id}-${active}`;
  useEffect(() => {
    if (activeId) document.getElementById(activeId)?.scrollIntoView({ block: 'nearest' });
  }, [activeId]);

  const close = (): void => {
    setOpened(false);
    setTyped(undefined);
    setActive(-1);
  };
  const pick = (region: string): void => {
    close();
    onPick(region);
  };
  const press = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') close();
    if (event.key === 'Enter' && activeId && !event.nativeEvent.isComposing) pick(options[active]);
    else if (KEY_STEPS[event.key]) {
      setOpened(true);
      setActive(Math.max(0, Math.min(options.length - 1, active + KEY_STEPS[event.key])));
    } else return;
    event.preventDefault();
  };
  return (
    <div className={`popover region-search${inline ? ' inline' : ''}`}>
      <div className="picker">
        <label htmlFor={id} className="picker-label">
          {label}
        </label>
        <input
          id={id}
          className="picker-value"
          role="combobox"
          aria-autocomplete="list"
          aria-expanded={open}
          aria-controls={`${id}-list`}
          aria-activedescendant={activeId}
          autoComplete="off"
          spellCheck={false}
          // biome-ignore lint/a11y/noAutofocus: the user has just opened the menu in order to type here
          autoFocus={inline}
          disabled={regions.length === 0}
          placeholder={placeholder}
          value={typed ?? current}
          onFocus={({ target }) => target.select()}
          onClick={({ currentTarget }) => {
            if (typed === undefined) currentTarget.select();
            setOpened(true);
          }}
          onChange={({ target }) => {
            setTyped(target.value);
            onType?.(target.value);
            setOpened(true);
            setActive(0);
          }}
          onKeyDown={press}
          onBlur={close}
        />
        <Icon name="search" />
      </div>
      <div className="popover-body" hidden={!open}>
        {/* A press in the list must not take the focus from the field. */}
        <div
          id={`${id}-list`}
          role="listbox"
          aria-label={`${label}: matches`}
          tabIndex={-1}
          onMouseDown={(event) => event.preventDefault()}
        >
          {options.map((region, i) => (
            // biome-ignore lint/a11y/useKeyWithClickEvents: the field handles the keys
            <div
              key={region}
              id={`${id}-${i}`}
              className="menu-item"
              role="option"
              tabIndex={-1}
              aria-selected={i === active}
              aria-current={region === current}
              onClick={() => pick(region)}
            >
              {region}
            </div>
          ))}
        </div>
        <p role="status">
          {open && matches.length === 0 && (noMatch ?? `No region matches “${typed}”.`)}
          {open &&
            matches.length > MOST_SHOWN &&
            `Type to search ${formatCount(matches.length - MOST_SHOWN)} more.`}
        </p>
      </div>
    </div>
  );
}
