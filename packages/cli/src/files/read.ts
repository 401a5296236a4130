import { createReadStream, statSync } from 'node:fs';
import { hasGuessedEncoding, readTextFile, readTextStream, type DecodedText, type Unreadable } from '#text';
import { textInput, unreadableInput, type Input } from '../core/input.js';
import { readTextPieces } from './pieces.js';

export const STANDARD_INPUT = '-';

export async function readInput(operand: string): Promise<Input> {
  const file = await readOperand(operand);
  return 'reason' in file
    ? unreadableInput(nameOf(operand), file)
    : textInput(nameOf(operand), file.text, hasGuessedEncoding(file));
}

export async function readOperand(operand: string): Promise<DecodedText | Unreadable> {
  const pipe = pipeOf(operand);
  return pipe ? readTextStream(pipe) : readTextFile(operand);
}

/** A file is one piece, and a pipe's text comes as it arrives. */
export async function* readOperandInPieces(operand: string): AsyncGenerator<string | Unreadable> {
  const pipe = pipeOf(operand);
  if (pipe) return yield* readTextPieces(pipe);
  const file = readTextFile(operand);
  yield 'text' in file ? file.text : file;
}

/** What messages call an operand. */
export function nameOf(operand: string): string {
  return operand === STANDARD_INPUT ? '<stdin>' : operand;
}

/** Standard input, or the pipe that a shell makes for `<(…)`. */
function pipeOf(operand: string): AsyncIterable<Uint8Array> | undefined {
  if (operand === STANDARD_INPUT || operand === '/dev/stdin') return process.stdin;
  return isAnonymousPipe(operand) ? createReadStream(operand) : undefined;
}

function isAnonymousPipe(path: string): boolean {
  return /^\/(dev|proc\/self)\/fd\/\d+$/.test(path) && statSync(path, { throwIfNoEntry: false })?.isFIFO() === true;
}
