import { create } from 'zustand';
import { setView, useDragging, useView, type View } from './view';
import { DEFAULT_VIEW, readingOf } from './view-shape';

const MOST_STEPS = 100;

/** What the What if panel edits. */
function editable(view: View) {
  const { settings, changes, scenarios, from, horizon, seed, disease, population } = view;
  return {
    settings,
    changes,
    scenarios,
    from,
    horizon,
    seed,
    disease,
    population,
    ...readingOf(view),
  };
}

type Step = ReturnType<typeof editable>;

/** From the oldest state to the current one, which is always there. */
export const useUndoSteps = create<Step[]>(() => [editable(DEFAULT_VIEW)]);

/** Returns the function that stops the recording. */
export function recordUndoSteps(): () => void {
  const restart = (): void => useUndoSteps.setState([editable(useView.getState())], true);
  const record = (): void => {
    const steps = useUndoSteps.getState();
    const now = editable(useView.getState());
    if (useDragging.getState() || JSON.stringify(now) === JSON.stringify(steps.at(-1))) return;
    useUndoSteps.setState([...steps.slice(-MOST_STEPS), now], true);
  };
  restart();
  const stops = [
    useView.subscribe((view, before) => (view.source === before.source ? record() : restart())),
    useDragging.subscribe(record),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}

export function undo(): void {
  const steps = useUndoSteps.getState().slice(0, -1);
  if (steps.length === 0) return;
  useUndoSteps.setState(steps, true);
  setView(steps[steps.length - 1]);
}

/** Pinned scenarios stay. */
export function resetAssumptions(): void {
  setView({ ...editable(DEFAULT_VIEW), scenarios: useView.getState().scenarios });
}

export function isAtDefaults(view: View): boolean {
  return JSON.stringify(editable({ ...view, scenarios: [] })) === JSON.stringify(editable(DEFAULT_VIEW));
}
