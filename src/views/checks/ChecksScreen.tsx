import { type ComponentType, lazy, type ReactNode } from 'react';
import { useSelection } from '../../state/requests';
import { useParam } from '../../state/view';
import { Panel } from '../common/status/Panel';
import { Anomalies } from './Anomalies';
import { Calibration } from './Calibration';
import './checks.css';
import { Sampler } from './Sampler';
import { Scan } from './Scan';

const CHECKS: { id: string; name: string; question: string; Check: ComponentType }[] = [
  { id: 'calibration', name: 'Calibration', question: 'Are its ranges honest?', Check: Calibration },
  {
    id: 'backtest',
    name: 'Backtest',
    question: 'Does it beat a simple guess?',
    Check: lazy(() => import('../backtest/BacktestPanel')),
  },
  {
    id: 'late',
    name: 'Late reports',
    question: 'How do counts fill in?',
    Check: lazy(() => import('./LateReports')),
  },
  { id: 'scan', name: 'Intervention scan', question: 'When was it surprised?', Check: Scan },
  { id: 'anomalies', name: 'Anomalies', question: 'Which regions stand apart?', Check: Anomalies },
  { id: 'sampler', name: 'Sampler', question: 'Did the calculation settle?', Check: Sampler },
];

/** One check at a time, since each keeps the workers busy. */
export default function ChecksScreen(): ReactNode {
  const selection = useSelection();
  const [chosen, choose] = useParam('check', CHECKS[0].id);
  const { id, name, Check } = CHECKS.find((check) => check.id === chosen) ?? CHECKS[0];
  if (!selection) return null;
  return (
    <div className="checks stack">
      <h1>How far can the model be trusted?</h1>
      <nav className="checks-menu no-print" aria-label="Checks">
        {CHECKS.map((check) => (
          <button
            key={check.id}
            type="button"
            aria-current={check.id === id}
            onClick={() => choose(check.id)}
          >
            <strong>{check.name}</strong> <span>{check.question}</span>
          </button>
        ))}
      </nav>
      <Panel key={id} name={name} resetKeys={[selection]}>
        <Check />
      </Panel>
    </div>
  );
}
