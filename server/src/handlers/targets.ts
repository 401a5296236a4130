import { UriUtils } from 'langium';
import { ErrorCodes, Position, ResponseError } from 'vscode-languageserver';
import type { PartTarget, StepTarget, Target } from '../protocol.js';
import { entryNear, type Entry, type File } from '../workspace/file.js';

/** Checks a client's argument, and puts its URI in normal form. */
export function readTarget<T extends Target>(argument: unknown): T {
  const { uri, query, position } = (argument ?? {}) as Record<string, unknown>;
  const isWellFormed =
    typeof uri === 'string' &&
    (query === undefined || typeof query === 'string') &&
    (position === undefined || Position.is(position));
  if (isWellFormed) return { ...(argument as T), uri: UriUtils.normalize(uri) };
  throw new ResponseError(
    ErrorCodes.InvalidParams,
    'Expected an object with a `uri`, and a `query` or `position` if any.',
  );
}

export function readPartTarget(argument: unknown): PartTarget {
  const target = readTarget<PartTarget>(argument);
  if (Number.isInteger(target.part?.index)) return target;
  throw new ResponseError(ErrorCodes.InvalidParams, 'Expected a `part` with its `side`, `kind` and `index`.');
}

export function readStepTarget(argument: unknown): StepTarget {
  const target = readTarget<StepTarget>(argument);
  if ([target.failure, target.step].every((index) => index === undefined || Number.isInteger(index))) return target;
  throw new ResponseError(ErrorCodes.InvalidParams, 'Expected whole numbers for `failure` and `step`.');
}

/** `undefined` if the target names no query, or one that is gone. */
export function entryOf(file: File, { query, position }: Target): Entry | undefined {
  if (query !== undefined) return file.entries.find(({ id }) => id === query);
  return position && entryNear(file, position);
}

export function isWholeFile({ query, position }: Target): boolean {
  return query === undefined && position === undefined;
}
