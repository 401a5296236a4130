// The flags that `check` and `solve` share.

import { DEFAULT_OPTIONS, type Request } from '#solver';
import { choice, toggle, type Arguments, type Flag } from '../terminal/command.js';

const timeout: Flag<number> = {
  placeholder: 'SECONDS',
  help: `The time limit for each query or procedure (default: ${DEFAULT_OPTIONS.timeoutMs / 1000})`,
  wanted: 'a number of seconds above 0',
  parse: (text) => (Number(text) > 0 && Number.isFinite(Number(text)) ? Number(text) : undefined),
};

export const SOLVER_FLAGS = {
  timeout,
  engine: choice(['direct', 'preorders'], 'The decision procedure (default: direct)'),
  'cross-check': toggle('Run both engines; a disagreement is unknown'),
};

export function requestOf(flags: Arguments<typeof SOLVER_FLAGS>['flags']): Request {
  return { timeoutMs: flags.timeout && flags.timeout * 1000, engine: flags.engine, crossCheck: flags['cross-check'] };
}
