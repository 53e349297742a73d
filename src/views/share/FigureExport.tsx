import type { ReactNode } from 'react';
import type { FigureHandle } from '../../charts/figure-registry';
import { FormatButtons } from './FormatButtons';
import { useTask } from './use-task';

export default function FigureExport({ figure }: { figure: FigureHandle }): ReactNode {
  const { run, status } = useTask();
  return (
    <div className="row">
      <FormatButtons figure={() => figure} run={run} />
      {status}
    </div>
  );
}
