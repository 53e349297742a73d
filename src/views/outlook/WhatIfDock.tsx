import { lazy, type ReactNode, useRef, useState } from 'react';
import { Icon } from '../common/Icon';
import { Panel } from '../common/status/Panel';
import { useMedia } from '../common/use-media';
import type { Outlook } from './use-outlook';

const WhatIf = lazy(() => import('../what-if/WhatIf'));

/** A column beside the charts where there is room, and otherwise a sheet that leaves a chart in view above it. */
export function WhatIfDock({ outlook }: { outlook: Outlook }): ReactNode {
  const beside = useMedia('(min-width: 62.01rem)');
  const [open, setOpen] = useState(false);
  // The first answer needs the cores more than these controls do.
  const [answered, setAnswered] = useState(false);
  if (!answered && outlook.main.fit.status !== 'loading') setAnswered(true);
  const opener = useRef<HTMLButtonElement>(null);
  const close = (): void => {
    setOpen(false);
    opener.current?.focus();
  };
  const toggle = (): void => {
    if (!open) document.querySelector('[data-figure="cases"] .figure-body')?.scrollIntoView();
    setOpen(!open);
  };
  return (
    <>
      {!beside && (
        <button
          ref={opener}
          type="button"
          className="button primary what-if-opener no-print"
          aria-expanded={open}
          onClick={toggle}
        >
          What if… <span>Change the assumptions</span>
        </button>
      )}
      {(beside || open) && (
        <aside
          className={`what-if no-print ${beside ? 'beside' : 'sheet'}`}
          aria-label="What if"
          onKeyDown={({ key }) => key === 'Escape' && close()}
        >
          <div className="what-if-head">
            <h2>What if</h2>
            {!beside && (
              <button type="button" className="button quiet" aria-label="Close" onClick={close}>
                <Icon name="close" />
              </button>
            )}
          </div>
          <Panel name="The assumptions" resetKeys={[outlook.view]}>
            {(answered || open) && <WhatIf outlook={outlook} />}
          </Panel>
        </aside>
      )}
    </>
  );
}
