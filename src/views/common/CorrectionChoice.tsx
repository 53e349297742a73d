import type { ReactNode } from 'react';
import { setView, useView } from '../../state/view';
import { Segmented } from './controls/Segmented';

/** For a paper's model: the choice between it as published and as its record corrects it. */
export function CorrectionChoice(): ReactNode {
  const corrected = useView((view) => view.corrected);
  return (
    <div className="row no-print">
      <Segmented
        label="Ranges"
        value={corrected ? 'corrected' : 'published'}
        options={[
          { value: 'published', label: 'As published' },
          { value: 'corrected', label: 'Corrected by its record' },
        ]}
        onChange={(value) => setView({ corrected: value === 'corrected' })}
      />
      {!corrected && (
        <p className="small muted">
          As published, its ranges are too narrow on real data, so it gives no firm trend.
        </p>
      )}
    </div>
  );
}
