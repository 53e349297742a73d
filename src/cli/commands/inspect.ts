import { once } from 'node:events';
import { seriesCsv } from '../../data/import/series-csv';
import { InputError } from '../../data/input-error';
import type { Command } from '../command';
import { FILE_FLAGS, readUserFiles } from '../file-input';

export const command: Command = {
  usage: 'FILE [OPTIONS]',
  positionals: 1,
  flags: {
    file: { value: 'FILE', help: 'The file, as the other commands name it' },
    'all-columns': { help: 'Also print deaths, recoveries, population and signals' },
    ...FILE_FLAGS,
  },

  async run(args) {
    const paths = [...args.positionals, ...args.list('file')];
    if (paths.length !== 1) throw new InputError('Name one file: curvecast inspect FILE');
    const { dataset } = await readUserFiles(paths[0], args);
    for (const piece of seriesCsv(dataset, args.has('all-columns') ? 'all' : 'cases')) {
      if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
    }
  },
};
