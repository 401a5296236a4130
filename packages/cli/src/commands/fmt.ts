import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Problem } from '#logic';
import { describeFileError, encode, hasGuessedEncoding, visible } from '#text';
import { defineCommand, EXIT, toggle } from '../terminal/command.js';
import { findFiles, type Found } from '../files/find.js';
import { nameOf, readOperand, STANDARD_INPUT } from '../files/read.js';
import { replaceFile } from '../files/replace.js';
import { fileProblem, textInput, unreadableInput, type Input } from '../core/input.js';
import { complainOf, deferInterrupts, print } from '../terminal/output.js';

export const FMT = defineCommand({
  name: 'fmt',
  operands: 'PATH...',
  summary: 'Format .slah files, and folders of them, in place',
  flags: { check: toggle('Change nothing, and only name the files that are not formatted') },
  notes: [
    'A file keeps its encoding and line ends, and one with a syntax error is left alone.\nA PATH of - formats standard input to standard output.',
    'The exit code is 2 if an input or argument is faulty, else 1 if --check names a file, else 0.',
  ],

  async run({ operands, flags }) {
    deferInterrupts();
    let code: number = EXIT.success;
    for (const file of await findFiles(operands, ['slah'])) {
      code = Math.max(code, await formatFile(file, flags.check ?? false));
      await nextTurn();
    }
    return code;
  },
});

async function formatFile({ path, failure }: Found, onlyCheck: boolean): Promise<number> {
  const file = failure ?? (await readOperand(path));
  if ('reason' in file) {
    const unreadable = unreadableInput(nameOf(path), file);
    return fail([unreadable.failure], unreadable);
  }
  const input = textInput(nameOf(path), file.text);
  const refuse = (reason: string): number =>
    fail([fileProblem(input.path, 'not-formatted', `This file is left as it is: ${reason}.`)], input);
  if (input.language === 'smt2') return refuse('only .slah is formatted');

  const { text, problems } = (await import('#language')).formatSource(input.text, input.path, hasGuessedEncoding(file));
  if (text === undefined) return fail(problems, input);
  if (text === input.text && (onlyCheck || path !== STANDARD_INPUT)) return EXIT.success;
  if (onlyCheck) {
    print(`${visible(input.path)} is not formatted\n`);
    return EXIT.fails;
  }

  const bytes = file.reversible ? encode(text, file) : undefined;
  if (!bytes)
    return refuse(`not all of it is valid ${file.encoding.toUpperCase()}, so writing it would change characters`);
  if (path === STANDARD_INPUT) {
    print(bytes);
    return EXIT.success;
  }
  try {
    replaceFile(path, bytes);
  } catch (error) {
    return refuse(describeFileError(error).reason);
  }
  print(`formatted ${visible(path)}\n`);
  return EXIT.success;
}

function fail(problems: readonly Problem[], input: Input): number {
  complainOf(problems, input);
  return EXIT.faulty;
}
