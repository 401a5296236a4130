import type { Origin } from '#logic';

/** Abandons one command. It never leaves this package: the command's reader turns it into a problem. */
export class Refusal extends Error {
  constructor(
    readonly code: RefusalCode,
    message: string,
    readonly origin: Origin,
  ) {
    super(message);
  }
}

export type RefusalCode =
  | 'syntax-error'
  | 'undeclared-name'
  | 'duplicate-name'
  | 'wrong-arity'
  | 'wrong-sort'
  | 'non-linear-term'
  | 'unsupported'
  | 'too-deep'
  | 'too-large'
  /** Follows from an error that has been reported. */
  | 'consequence';

export function checkArity(name: string, count: number, [least, most]: Arity, origin: Origin): void {
  if (count >= least && count <= most) return;
  const wanted = `${least === most ? '' : 'at least '}${least} argument${least === 1 ? '' : 's'}`;
  throw new Refusal('wrong-arity', `\`${name}\` takes ${wanted}, but has ${count}.`, origin);
}

export type Arity = readonly [least: number, most: number];
