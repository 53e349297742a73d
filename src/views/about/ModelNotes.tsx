import type { ReactNode } from 'react';
import type { ModelInfo } from '../../models/contract';
import { setView } from '../../state/view';
import { aboutModel } from './model-about';

function Points({ heading, points }: { heading: string; points: readonly string[] }): ReactNode {
  return (
    <div>
      <h4>{heading}</h4>
      <ul>
        {points.map((point) => (
          <li key={point}>{point}</li>
        ))}
      </ul>
    </div>
  );
}

export function ModelNotes({ model: { id, name, needs } }: { model: ModelInfo }): ReactNode {
  const about = aboutModel(id);
  return (
    <article className="about-model stack">
      <h3>{name}</h3>
      <p>{about.idea}</p>
      <div className="about-points">
        <Points heading="It assumes" points={about.assumptions} />
        <Points heading="Do not use it when" points={about.avoidWhen} />
      </div>
      <p className="muted small">
        For {needs.daily ? 'daily' : 'daily or weekly'} counts. Credit: {about.credit}
      </p>
      <div>
        <button
          type="button"
          className="button no-print"
          onClick={() => setView({ screen: 'outlook', models: [id] })}
        >
          Try “{name}”
        </button>
      </div>
    </article>
  );
}
