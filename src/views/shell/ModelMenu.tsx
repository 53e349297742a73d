import type { ReactNode } from 'react';
import { unmetNeed } from '../../models/contract';
import { DEFAULT_MODEL, MODELS } from '../../models/registry';
import { useSelection } from '../../state/requests';
import { setView, useView } from '../../state/view';

export default function ModelMenu({ close }: { close(): void }): ReactNode {
  const models = useView((view) => view.models);
  const series = useSelection()?.regions[0];
  // Comparing starts from what is on screen.
  const shown = models.length > 0 ? models : [DEFAULT_MODEL];
  const toggle = (id: string): void =>
    setView({
      models: models.includes(id) ? models.filter((other) => other !== id) : [...new Set([...shown, id])],
    });
  const pick = (ids: string[]): void => {
    setView({ models: ids });
    close();
  };
  return (
    <>
      <button
        type="button"
        className="menu-item"
        aria-current={shown[0] === DEFAULT_MODEL}
        onClick={() => pick([])}
      >
        Automatic <small>One answer, from the models that suit these data.</small>
      </button>
      <p className="eyebrow menu-heading">
        Or choose one <span>Compare</span>
      </p>
      {MODELS.filter(({ id }) => id !== DEFAULT_MODEL).map((info) => {
        const { id, name, description } = info;
        const need = series && unmetNeed(info, series);
        const unsuited = need !== undefined;
        return (
          <div key={id} className="model-option">
            <button
              type="button"
              className="menu-item"
              aria-current={id === models[0]}
              disabled={unsuited}
              onClick={() => pick([id])}
            >
              {name} <small>{need ? `Needs ${need}.` : description}</small>
            </button>
            <label className="toggle">
              <input
                type="checkbox"
                aria-label={`Compare ${name}`}
                checked={models.includes(id)}
                disabled={unsuited && !models.includes(id)}
                onChange={() => toggle(id)}
              />
            </label>
          </div>
        );
      })}
    </>
  );
}
