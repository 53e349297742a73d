import { lazy, type ReactNode, Suspense } from 'react';
import { isAtDefaults, resetAssumptions, undo, useUndoSteps } from '../../state/undo';
import { Disclosure } from '../common/controls/Disclosure';
import { Icon } from '../common/Icon';
import type { Outlook } from '../outlook/use-outlook';
import { Assumptions } from './Assumptions';
import { Changes } from './Changes';
import { Scenarios } from './Scenarios';
import './what-if.css';

const FitOptions = lazy(() => import('./FitOptions'));
const ReportOptions = lazy(() => import('./ReportOptions'));

export default function WhatIf({ outlook }: { outlook: Outlook }): ReactNode {
  const canUndo = useUndoSteps((steps) => steps.length > 1);
  const { view } = outlook;
  return (
    <>
      <div className="what-if-actions">
        <button type="button" className="button quiet small" aria-disabled={!canUndo} onClick={undo}>
          <Icon name="undo" />
          Undo
        </button>
        <button
          type="button"
          className="button quiet small"
          aria-disabled={isAtDefaults(view)}
          onClick={resetAssumptions}
        >
          Reset
        </button>
      </div>
      <Changes outlook={outlook} />
      <Assumptions outlook={outlook} />
      <Disclosure summary="Dates, disease and population" className="fit-options">
        <Suspense>
          <FitOptions outlook={outlook} />
        </Suspense>
      </Disclosure>
      <Disclosure summary="The latest reports" className="fit-options">
        <Suspense>
          <ReportOptions outlook={outlook} />
        </Suspense>
      </Disclosure>
      <Scenarios outlook={outlook} />
    </>
  );
}
