import { version } from '../../package.json';
import { errorMessage, InputError, isInputError } from '../data/input-error';
import { helpFor, parseArguments } from './arguments';
import type { Command } from './command';

const COMMANDS: Record<string, { summary: string; load(): Promise<{ command: Command }> }> = {
  serve: {
    summary: 'Serve the dashboard on this machine (the default).',
    load: () => import('./commands/serve'),
  },
  inspect: { summary: 'Print what is read from a file, as CSV.', load: () => import('./commands/inspect') },
  fit: { summary: 'Fit a model and print the result as JSON.', load: () => import('./commands/fit') },
  nowcast: {
    summary: 'Print the eventual counts of periods that are still filling in, as CSV.',
    load: () => import('./commands/nowcast'),
  },
  forecast: {
    summary: 'Print weekly forecasts as hubverse quantile CSV.',
    load: () => import('./commands/forecast'),
  },
  backtest: {
    summary: 'Score past forecasts against what happened.',
    load: () => import('./commands/backtest'),
  },
  validate: {
    summary: 'Check calibration across regions with PIT values.',
    load: () => import('./commands/validate'),
  },
  update: {
    summary: 'Add the latest export to a project file, keeping the earlier counts as a version.',
    load: () => import('./commands/update'),
  },
  publish: {
    summary: 'Write a static site with your data built in.',
    load: () => import('./commands/publish'),
  },
  models: { summary: 'List the models and their settings.', load: () => import('./commands/models') },
};

function overview(): string {
  const lines = Object.entries(COMMANDS).map(([name, { summary }]) => `  ${name.padEnd(9)} ${summary}`);
  return [
    'Usage: curvecast [COMMAND] [OPTIONS]',
    '',
    ...lines,
    '',
    'For its options: curvecast COMMAND --help',
  ].join('\n');
}

async function main(words: string[]): Promise<void> {
  const [first] = words;
  if (first === '--version') return console.log(version);
  if (first === '--help' || first === '-h' || first === 'help') return console.log(overview());
  const [name, ...rest] = first === undefined || first.startsWith('-') ? ['serve', ...words] : words;
  if (!Object.hasOwn(COMMANDS, name)) {
    throw new InputError(
      `There is no command "${name}". The commands are: ${Object.keys(COMMANDS).join(', ')}.`,
    );
  }
  const { summary, load } = COMMANDS[name];
  const { command } = await load();
  if (rest.includes('--help') || rest.includes('-h')) return console.log(helpFor(name, summary, command));
  await command.run(parseArguments(name, command, rest));
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit(0);
});

try {
  await main(process.argv.slice(2));
} catch (error) {
  console.error(`curvecast: ${errorMessage(error)}`);
  process.exitCode = isInputError(error) ? 2 : 1;
}
