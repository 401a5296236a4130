import { createReadStream, statSync } from 'node:fs';
import { readTextFile, readTextStream, type DecodedText, type Unreadable } from '#text';
import { textInput, unreadableInput, type Input } from '../input.js';

export const STANDARD_INPUT = '-';

export async function readInput(operand: string): Promise<Input> {
  const file = await readOperand(operand);
  return 'reason' in file ? unreadableInput(nameOf(operand), file) : textInput(nameOf(operand), file.text);
}

/** Reads a file, standard input, or the pipe that a shell makes for `<(…)`. */
export async function readOperand(operand: string): Promise<DecodedText | Unreadable> {
  if (operand === STANDARD_INPUT || operand === '/dev/stdin') return readTextStream(process.stdin);
  const file = readTextFile(operand);
  return 'reason' in file && isAnonymousPipe(operand) ? readTextStream(createReadStream(operand)) : file;
}

/** What messages call an operand. */
export function nameOf(operand: string): string {
  return operand === STANDARD_INPUT ? '<stdin>' : operand;
}

function isAnonymousPipe(path: string): boolean {
  return /^\/(dev|proc\/self)\/fd\/\d+$/.test(path) && statSync(path, { throwIfNoEntry: false })?.isFIFO() === true;
}
