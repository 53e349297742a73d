import type { About } from '../../models/contract';
import { MODELS, modelInfo } from '../../models/registry';
import { overrideNames, type Setting } from '../../models/settings';
import type { Command } from '../command';

function valuesOf(setting: Setting): string {
  const short = (value: number): number => Number(value.toPrecision(4));
  switch (setting.kind) {
    case 'number':
      return `${setting.min} to ${setting.max}, default ${short(setting.default)}`;
    case 'prior':
      return `${setting.min} to ${setting.max}, default ${short(setting.default.centre)} with spread ${short(setting.default.spread)}`;
    case 'choice':
      return `${setting.choices.map(({ value }) => value).join(' | ')}, default ${setting.default}`;
    case 'day':
      return 'a date';
    case 'text':
      return 'text';
  }
}

export const command: Command = {
  usage: '[ID]',
  flags: {},
  positionals: 1,
  async run({ positionals: [id] }) {
    for (const info of id === undefined ? MODELS : [modelInfo(id)]) {
      console.log(`${info.id}: ${info.name}. ${info.description}`);
      const { about }: { about: About } = await import(`../../models/${info.id}/about.ts`);
      for (const [name, setting] of Object.entries(info.settings)) {
        console.log(`  ${overrideNames(name, setting).join(', ')}`);
        console.log(
          `      ${setting.label} (${valuesOf(setting)}). ${setting.help ?? about.settingsHelp?.[name]}`,
        );
      }
      console.log();
    }
  },
};
