import { beforeEach, expect, it } from 'vitest';
import { pinScenario, renameScenario, setOverrides } from './assumptions';
import { recordUndoSteps, resetAssumptions, undo } from './undo';
import { endDrag, openSource, replaceView, setView, startDrag, useView } from './view';
import { DEFAULT_VIEW } from './view-shape';

beforeEach(() => {
  replaceView(DEFAULT_VIEW);
  return recordUndoSteps();
});

it('undoes a whole drag in one step, and leaves the chart options alone', () => {
  setView({ horizon: 14 });
  startDrag();
  for (const generationMean of [5, 6, 7]) setOverrides('renewal', { generationMean });
  endDrag();
  setView({ log: true });
  undo();
  expect(useView.getState()).toEqual({ ...DEFAULT_VIEW, horizon: 14, log: true });
});

it('resets all but the pinned scenarios, and can undo that', () => {
  setOverrides('renewal', { generationMean: 7 });
  pinScenario('Slow');
  const before = useView.getState();
  resetAssumptions();
  expect(useView.getState()).toEqual({ ...DEFAULT_VIEW, scenarios: before.scenarios });
  undo();
  expect(useView.getState()).toEqual(before);
});

it('does not undo into the choices made for other data', () => {
  setView({ from: 10 });
  openSource('simulated');
  undo();
  expect(useView.getState().from).toBeUndefined();
});

it('pins four scenarios at most, each with a name of its own', () => {
  for (let i = 0; i < 5; i++) pinScenario('Masks');
  expect(renameScenario(1, 'Baseline')).toBe('That name is taken.');
  expect(useView.getState().scenarios.map(({ name }) => name)).toEqual([
    'Masks',
    'Masks 2',
    'Masks 3',
    'Masks 4',
  ]);
});
