import { lazy, type ReactNode, Suspense } from 'react';
import { dayToText } from '../../data/days';
import type { Fit } from '../../state/use-fits';
import { DayField } from '../common/controls/DayField';
import { FitSlider } from '../common/controls/FitSlider';
import { Select } from '../common/controls/Select';
import { TextField } from '../common/controls/TextField';
import { answerOf } from '../outlook/answer/wording';
import { withUnit } from './describe';
import type { ModelSettings } from './model-settings';

// Automatic has no priors once there is some history.
const PriorControl = lazy(() => import('./PriorControl'));

interface Props {
  name: string;
  settings: ModelSettings;
  fit: Fit;
}

const WithHelpFromAbout = lazy(async () => {
  const { aboutModel } = await import('../about/model-about');
  return {
    default: (props: Props) => (
      <Control {...props} help={aboutModel(props.settings.model).settingsHelp?.[props.name]} />
    ),
  };
});

/** The control for a setting of any kind. */
export function SettingControl(props: Props): ReactNode {
  const { help } = props.settings.schema[props.name];
  if (help) return <Control {...props} help={help} />;
  return (
    <Suspense>
      <WithHelpFromAbout {...props} />
    </Suspense>
  );
}

function Control({ name, settings, fit, help }: Props & { help?: string }): ReactNode {
  const setting = { ...settings.schema[name], help };
  const value = settings.values[name];
  const text = { label: setting.label, help };
  const set = (next: string | number | undefined): string | undefined =>
    settings.set(name, next === undefined || next === '' ? {} : { [name]: next });
  switch (setting.kind) {
    case 'prior': {
      const posterior = answerOf(fit)?.parameters[setting.parameter ?? name];
      return (
        <Suspense>
          <PriorControl
            name={name}
            setting={setting}
            settings={settings}
            posterior={posterior}
            settled={fit.status === 'reliable'}
          />
        </Suspense>
      );
    }
    case 'number':
      return (
        <FitSlider
          {...text}
          min={setting.min}
          max={setting.max}
          log={setting.log}
          step={setting.integer ? 1 : undefined}
          value={value as number}
          format={(number) => withUnit(number, setting.unit)}
          onChange={(number) => set(setting.integer ? Math.round(number) : number)}
        />
      );
    case 'choice':
      return (
        <Select
          {...text}
          value={value as string}
          options={setting.choices}
          onChange={(choice) => set(choice === setting.default ? undefined : choice)}
        />
      );
    case 'day':
      return (
        <DayField
          {...text}
          dated={settings.dated}
          value={value as number | undefined}
          onChange={(day) => set(day === undefined ? undefined : dayToText(day, settings.dated))}
        />
      );
    case 'text':
      return <TextField {...text} value={value as string} onCommit={set} />;
  }
}
