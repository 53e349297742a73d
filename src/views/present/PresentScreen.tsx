import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { LinkedCursor } from '../../charts/time/LinkedCursor';
import { applyAssumptions, sameAssumptions } from '../../state/assumptions';
import { setView, useView } from '../../state/view';
import { BASELINE, NO_ASSUMPTIONS, type Scenario, UNPINNED, type View } from '../../state/view-shape';
import { Icon } from '../common/Icon';
import { useOutlook } from '../outlook/use-outlook';
import { LinkNotices } from '../shell/LinkNotices';
import { SourceStatus } from '../sources/SourceStatus';
import './present.css';
import { Slide } from './Slide';

const KEY_STEPS: Record<string, number> = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };

/** The baseline, each pinned scenario, and what was being tried if that is not pinned. */
function stepsOf(view: View): Scenario[] {
  const steps = [{ ...NO_ASSUMPTIONS, name: BASELINE }, ...view.scenarios];
  const { settings, changes } = view;
  return steps.some((step) => sameAssumptions(step, view))
    ? steps
    : [...steps, { name: UNPINNED, settings, changes }];
}

export default function PresentScreen(): ReactNode {
  const outlook = useOutlook();
  const [entered] = useState(useView.getState);
  const steps = stepsOf(entered);
  const current = useView((view) => steps.findIndex((step) => sameAssumptions(step, view)));
  const goTo = (index: number): void =>
    applyAssumptions(steps[Math.max(0, Math.min(steps.length - 1, index))]);
  const leave = (): void =>
    setView({ screen: 'outlook', settings: entered.settings, changes: entered.changes });

  const onKey = useEffectEvent(({ key, defaultPrevented, altKey, metaKey, target }: KeyboardEvent): void => {
    if (key === 'Escape') leave();
    // On a slider, the arrows move the slider.
    const isOnControl = target instanceof HTMLInputElement && key.startsWith('Arrow');
    if (KEY_STEPS[key] && !isOnControl && !defaultPrevented && !altKey && !metaKey)
      goTo(current + KEY_STEPS[key]);
  });
  const onFullscreen = useEffectEvent(() => document.fullscreenElement || leave());
  useEffect(() => {
    const listening = new AbortController();
    document.addEventListener('keydown', onKey, listening);
    // In full screen the browser keeps Escape to itself.
    document.addEventListener('fullscreenchange', onFullscreen, listening);
    return () => {
      listening.abort();
      const left = useView.getState().screen !== 'present';
      if (left && document.fullscreenElement) document.exitFullscreen();
    };
  }, []);

  const controls = (
    <nav className="present-steps" aria-label="Scenarios">
      {steps.length > 1 &&
        steps.map(({ name }, i) => (
          <button
            key={name}
            type="button"
            className={i === current ? 'button primary' : 'button'}
            aria-current={i === current ? 'step' : undefined}
            onClick={() => goTo(i)}
          >
            {name}
          </button>
        ))}
      <p className="muted small">
        {steps.length > 1
          ? 'The left and right arrow keys step through the scenarios.'
          : 'Pin scenarios under What if to step through them here.'}
      </p>
      <button type="button" className="button quiet" onClick={leave}>
        <Icon name="close" />
        Exit
      </button>
    </nav>
  );
  if (!outlook)
    return (
      <main>
        <SourceStatus />
        {controls}
      </main>
    );
  return (
    <LinkedCursor>
      <LinkNotices />
      <Slide outlook={outlook}>{controls}</Slide>
    </LinkedCursor>
  );
}
