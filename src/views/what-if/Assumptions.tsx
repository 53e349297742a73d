import { type ReactNode, useState } from 'react';
import { modelInfo } from '../../models/registry';
import { sameOverrides, setOverrides } from '../../state/assumptions';
import { setView } from '../../state/view';
import { Disclosure } from '../common/controls/Disclosure';
import { Select } from '../common/controls/Select';
import type { Outlook, OutlookLine } from '../outlook/use-outlook';
import { modelSettings } from './model-settings';
import { SettingControl } from './SettingControl';

/** The settings of one of the models on show, the everyday ones first. */
export function Assumptions({ outlook: { lines, main } }: { outlook: Outlook }): ReactNode {
  const [chosen, choose] = useState<string>();
  const candidates = lines.filter(({ varies }) => varies === 'nothing' || varies === 'model');
  const line = candidates.find(({ request }) => request.model === chosen) ?? main;
  const settings = modelSettings(line.request, line.fit.result);
  const entries = Object.entries(settings.schema).filter(
    ([name]) => settings.isChanged(name) || !settings.idle.some((idle) => idle.name === name),
  );
  const other = settings.idle.find(({ model }) => model)?.model;
  const controls = (expert: boolean): ReactNode[] =>
    entries
      .filter(([, setting]) => Boolean(setting.expert) === expert)
      .map(([name]) => (
        <SettingControl key={line.request.model + name} name={name} settings={settings} fit={line.fit} />
      ));
  return (
    <section className="stack">
      <h3 className="eyebrow">…the assumptions were different</h3>
      {candidates.length > 1 && (
        <Select
          label="Assumptions of"
          value={line.request.model}
          options={candidates.map(({ request: { model } }) => ({
            value: model,
            label: modelInfo(model).name,
          }))}
          onChange={choose}
        />
      )}
      {entries.length === 0 && <p className="field-help">This model has no assumptions to change.</p>}
      {controls(false)}
      {entries.some(([, { kind, expert }]) => kind === 'prior' && !expert) && (
        <p className="sketch-key field-help" aria-hidden="true">
          <i className="prior" /> Assumed <i className="posterior" /> After seeing the data
        </p>
      )}
      {other && (
        <div className="stack">
          <p className="field-help">
            Here the forecast follows how past waves went, and has no priors to drag.
          </p>
          <button type="button" className="button small" onClick={() => setView({ models: [other] })}>
            Try priors in “{modelInfo(other).name}”
          </button>
        </div>
      )}
      <Presets line={line} />
      {entries.some(([, { expert }]) => expert) && (
        <Disclosure summary="Expert settings">{controls(true)}</Disclosure>
      )}
    </section>
  );
}

function Presets({ line: { request } }: { line: OutlookLine }): ReactNode {
  const { model, settings } = request;
  const { presets = [] } = modelInfo(model);
  if (presets.length === 0) return null;
  const all = [{ name: 'Standard', help: undefined, overrides: {} }, ...presets];
  const current = all.find(({ overrides }) => sameOverrides(overrides, settings));
  const options = all.map(({ name }) => ({ value: name, label: name }));
  return (
    <Select
      label="Preset"
      help={current?.help}
      value={current?.name ?? ''}
      options={current ? options : [...options, { value: '', label: 'Your own', disabled: true }]}
      onChange={(name) => setOverrides(model, all.find((preset) => preset.name === name)?.overrides ?? {})}
    />
  );
}
