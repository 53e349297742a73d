import './styles/index.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { DEFAULT_SOURCE } from './state/dataset';
import { followHistory } from './state/history';
import { keepOffline } from './state/offline';
import { getPool } from './state/pool';
import { modelOf } from './state/requests';
import { recordUndoSteps } from './state/undo';
import { useView } from './state/view';
import { App } from './views/shell/App';

followHistory();
recordUndoSteps();
const opening = useView.getState();
getPool().preload(modelOf(opening), (opening.source ?? DEFAULT_SOURCE) !== 'examples');
keepOffline();

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
