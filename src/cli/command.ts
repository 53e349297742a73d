export interface Flag {
  /** The placeholder in the help, such as `DATE`. A flag without one is a switch. */
  value?: string;
  help: string;
  repeats?: boolean;
}

export type Flags = Record<string, Flag>;

/** The values given, by flag name. */
export interface Arguments {
  positionals: string[];
  has(name: string): boolean;
  text(name: string): string | undefined;
  list(name: string): string[];
  /** Throws an InputError unless the value is a whole number in the range. */
  integer(name: string, min: number, max: number): number | undefined;
}

export interface Command {
  /** What follows the command's name in the help's first line. */
  usage: string;
  flags: Flags;
  /** How many arguments it takes apart from flags. None by default. */
  positionals?: number;
  /** Results go to stdout, and progress and notices to stderr. An InputError exits with 2. */
  run(args: Arguments): Promise<void>;
}
