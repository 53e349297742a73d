import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { LinkedCursor } from '../../charts/time/LinkedCursor';
import { applyAssumptions, sameAssumptions } from '../../state/assumptions';
import { type Selection, useSelection } from '../../state/requests';
import { setView, useView } from '../../state/view';
import { BASELINE, NO_ASSUMPTIONS, type Scenario, UNPINNED, type View } from '../../state/view-shape';
import { Icon } from '../common/Icon';
import { departsFromBaseline, requestUnder } from '../outlook/lines';
import { useOutlook } from '../outlook/use-outlook';
import { LinkNotices } from '../shell/LinkNotices';
import { SourceStatus } from '../sources/SourceStatus';
import './present.css';
import { Slide } from './Slide';

const KEY_STEPS: Record<string, number> = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };

/** The baseline, each pinned scenario, and what was being tried if that is not pinned and the model applies it. */
function stepsOf(view: View, selection?: Selection): Scenario[] {
  const steps = [{ ...NO_ASSUMPTIONS, name: BASELINE }, ...view.scenarios];
  const { settings, changes } = view;
  const isTried = selection && departsFromBaseline(requestUnder(selection, view, view));
  return isTried && !steps.some((step) => sameAssumptions(step, view))
    ? [...steps, { name: UNPINNED, settings, changes }]
    : steps;
}

export default function PresentScreen(): ReactNode {
  const outlook = useOutlook();
  const [entered] = useState(useView.getState);
  const steps = stepsOf(entered, useSelection());
  const current = useView((view) => steps.findIndex((step) => sameAssumptions(step, view)));
  // A slider leads off the steps, and the next key goes on from the one that it left.
  const [latest, setLatest] = useState(0);
  if (current >= 0 && current !== latest) setLatest(current);
  const goTo = (index: number): void =>
    applyAssumptions(steps[Math.max(0, Math.min(steps.length - 1, index))]);
  const leave = (): void =>
    setView({ screen: 'outlook', settings: entered.settings, changes: entered.changes });

  const onKey = useEffectEvent((event: KeyboardEvent): void => {
    const { key, altKey, ctrlKey, metaKey, target } = event;
    if (key === 'Escape') leave();
    // On a slider or a chart, the arrows move along it. A clicker sends the Page keys, wherever the focus was left.
    const isOnControl =
      key.startsWith('Arrow') && target instanceof Element && target.matches('input, [role="slider"]');
    if (!KEY_STEPS[key] || isOnControl || altKey || ctrlKey || metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    goTo(latest + KEY_STEPS[key]);
  });
  const onFullscreen = useEffectEvent(() => document.fullscreenElement || leave());
  useEffect(() => {
    const listening = new AbortController();
    document.addEventListener('keydown', onKey, { signal: listening.signal, capture: true });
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
