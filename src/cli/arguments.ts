import { parseArgs } from 'node:util';
import { InputError } from '../data/input-error';
import type { Arguments, Command } from './command';

export function parseArguments(name: string, command: Command, words: string[]): Arguments {
  const { flags } = command;
  const options = Object.fromEntries(
    Object.entries(flags).map(([flag, { value }]) => [flag, { type: value ? 'string' : 'boolean' } as const]),
  );
  // Not strict, so that each mistake gets a message of our own.
  const { tokens, positionals } = parseArgs({ args: words, options, strict: false, tokens: true });
  const values = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    if (!Object.hasOwn(flags, token.name)) {
      throw new InputError(`"${name}" has no option ${token.rawName}. See: curvecast ${name} --help`);
    }
    const flag = flags[token.name];
    const swallowedFlag = !token.inlineValue && token.value?.startsWith('--');
    if (flag.value && (token.value === undefined || swallowedFlag)) {
      throw new InputError(`${token.rawName} needs a value: ${token.rawName} ${flag.value}`);
    }
    if (!flag.value && token.value !== undefined) throw new InputError(`${token.rawName} takes no value.`);
    if (values.has(token.name) && !flag.repeats)
      throw new InputError(`${token.rawName} can be given only once.`);
    values.set(token.name, [...(values.get(token.name) ?? []), token.value ?? '']);
  }
  const extra = positionals[command.positionals ?? 0];
  if (extra !== undefined) {
    const lacksFlag = Object.hasOwn(flags, 'file') && !values.has('file') && /\.[a-z]{2,7}$/i.test(extra);
    const advice = lacksFlag
      ? 'Put --file before a file’s name.'
      : 'Put quotes around a value that has spaces.';
    throw new InputError(`Unexpected argument "${extra}". ${advice}`);
  }

  const text = (flag: string): string | undefined => values.get(flag)?.[0];
  return {
    positionals,
    text,
    has: (flag) => values.has(flag),
    list: (flag) => values.get(flag) ?? [],
    integer(flag, min, max) {
      const given = text(flag);
      if (given === undefined) return undefined;
      const value = given.trim() === '' ? Number.NaN : Number(given);
      if (Number.isInteger(value) && value >= min && value <= max) return value;
      throw new InputError(`--${flag} must be a whole number from ${min} to ${max}, not "${given}".`);
    },
  };
}

export function helpFor(name: string, summary: string, { usage, flags }: Command): string {
  const rows = Object.entries(flags).map(([flag, { value, help, repeats }]) => ({
    form: `--${flag}${value ? ` ${value}` : ''}`,
    help: repeats ? `${help} (repeats)` : help,
  }));
  const width = Math.max(0, ...rows.map(({ form }) => form.length));
  const lines = rows.map(({ form, help }) => `  ${form.padEnd(width)}  ${help}`);
  return [`Usage: curvecast ${name} ${usage}`, '', summary, '', ...lines].join('\n');
}
