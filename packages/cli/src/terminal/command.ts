// What a subcommand is. Its arguments are parsed, and its help is printed, from this one description.

export interface Command<Flags extends FlagTable = FlagTable> {
  readonly name: string;
  readonly operands: 'PATH...' | 'FILE' | 'FILE.smt2' | '';
  readonly summary: string;
  /** Paragraphs of help that follow the flags. */
  readonly notes: readonly string[];
  readonly flags: Flags;
  /** Gives the exit code. */
  run(given: Arguments<Flags>): Promise<number>;
}

export type FlagTable = Readonly<Record<string, Flag<unknown>>>;

export interface Flag<Value> {
  readonly help: string;
  /** How help shows the value. A flag without one takes no value. */
  readonly placeholder?: string;
  /** What a message says that the value must be. */
  readonly wanted?: string;
  /** Gives `undefined` for a bad value. */
  readonly parse: (text: string) => Value | undefined;
}

export interface Arguments<Flags extends FlagTable = FlagTable> {
  readonly operands: readonly string[];
  readonly flags: { readonly [Name in keyof Flags]?: ReturnType<Flags[Name]['parse']> };
}

export const EXIT = { success: 0, fails: 1, faulty: 2, unknown: 3, closedPipe: 141 } as const;

/** Its message is a lower-case clause. */
export class UsageError extends Error {}

export function defineCommand<Flags extends FlagTable>(command: Command<Flags>): Command<Flags> {
  return command;
}

export function toggle(help: string): Flag<true> {
  return { help, parse: () => true };
}

export function choice<const Choice extends string>(choices: readonly Choice[], help: string): Flag<Choice> {
  return {
    help,
    placeholder: choices.join('|'),
    wanted: `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`,
    parse: (text) => choices.find((candidate) => candidate === text),
  };
}

export function wholeNumber(placeholder: string, help: string): Flag<number> {
  return {
    help,
    placeholder,
    wanted: 'a whole number',
    parse: (text) => (/^\d+$/.test(text) ? Number(text) : undefined),
  };
}
