import { type ReactNode, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { Icon, type IconName } from '../Icon';
import { Panel } from '../status/Panel';
import { Loading } from '../status/States';

interface Props {
  label: ReactNode;
  icon?: IconName;
  /** The edge of the button that the contents line up with. */
  align?: 'start' | 'end';
  className?: string;
  /** Mounted only while open. */
  children: ReactNode | ((close: () => void) => ReactNode);
}

const SCREEN_EDGE = 12;

/** A button that discloses more. Escape, or a click or focus elsewhere, closes it. */
export function Popover({
  label,
  icon,
  align = 'start',
  className = 'button quiet',
  children,
}: Props): ReactNode {
  const [open, setOpen] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const button = useRef<HTMLButtonElement>(null);
  const body = useRef<HTMLDivElement>(null);
  const pending = useRef<HTMLDivElement>(null);

  useEffect(() => {
    if (!open) return;
    const listening = new AbortController();
    const leave = ({ target }: Event): void => {
      if (!root.current?.contains(target as Node)) setOpen(false);
    };
    const press = (event: KeyboardEvent): void => {
      // Contents that are still loading have nothing to take the focus, so Tab would leave and close them.
      if (event.key === 'Tab' && !event.shiftKey && pending.current) event.preventDefault();
      if (event.key !== 'Escape') return;
      setOpen(false);
      button.current?.focus();
    };
    document.addEventListener('pointerdown', leave, listening);
    document.addEventListener('focusin', leave, listening);
    document.addEventListener('keydown', press, listening);
    return () => listening.abort();
  }, [open]);

  useLayoutEffect(() => {
    if (!open || !body.current) return;
    const { left, right } = body.current.getBoundingClientRect();
    const overhang = Math.max(0, right + SCREEN_EDGE - document.documentElement.clientWidth);
    body.current.style.translate = `${Math.max(SCREEN_EDGE - left, -overhang)}px`;
  }, [open]);

  const close = (): void => {
    setOpen(false);
    button.current?.focus();
  };
  return (
    <div ref={root} className="popover">
      <button
        ref={button}
        type="button"
        className={className}
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        {icon && <Icon name={icon} />}
        {label}
      </button>
      {open && (
        <div ref={body} className={`popover-body ${align}`}>
          <Panel
            name="This menu"
            fallback={
              <div ref={pending}>
                <Loading />
              </div>
            }
          >
            {typeof children === 'function' ? children(close) : children}
          </Panel>
        </div>
      )}
    </div>
  );
}
