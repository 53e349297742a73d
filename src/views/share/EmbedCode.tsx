import { type ReactNode, useState } from 'react';
import { mountedFigures } from '../../charts/figure-registry';
import { escapeMarkup } from '../../data/markup';
import { linkOf } from '../../state/history';
import { useView } from '../../state/view';
import { Select } from '../common/controls/Select';
import { Toggle } from '../common/controls/Toggle';
import { CopyField } from './CopyField';
import { EMBEDDABLE, type Embeddable, embeddedView } from './embeddable';

export function EmbedCode({ region }: { region: string }): ReactNode {
  const view = useView();
  const usual: Embeddable = view.screen === 'place' ? 'place' : 'cases';
  const [chart, setChart] = useState<Embeddable>(usual);
  const [withPinned, setWithPinned] = useState(false);
  const pinned = view.scenarios.map(({ name }) => `“${name}”`).join(', ');
  const onScreen = mountedFigures().map(({ name }) => name);
  const options = (Object.keys(EMBEDDABLE) as Embeddable[])
    .filter((name) => name === usual || onScreen.includes(name))
    .map((value) => ({ value, label: EMBEDDABLE[value] }));
  const src = linkOf(embeddedView(view, chart, withPinned)).replaceAll('&', '&amp;');
  const title = escapeMarkup(`${EMBEDDABLE[chart]}: ${region}`);
  const code = `<iframe src="${src}" title="${title}" width="100%" height="520" style="border: 0" loading="lazy"></iframe>`;
  return (
    <div className="share-section">
      {options.length > 1 && (
        <Select<Embeddable> label="Chart to embed" value={chart} options={options} onChange={setChart} />
      )}
      {pinned && chart !== 'place' && (
        <Toggle label={`Include what is pinned: ${pinned}`} checked={withPinned} onChange={setWithPinned} />
      )}
      <CopyField label="Code for your web page" action="Copy code" text={code} />
      <p className="field-help">
        The code holds this site’s address and this view’s settings, and no data. Its readers can open all of
        the site.
      </p>
    </div>
  );
}
