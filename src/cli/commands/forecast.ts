import type { Command } from '../command';

export const command: Command = {
  usage: '',
  flags: {},
  run: () => Promise.reject(new Error('Not built yet.')),
};
