// The standard streams, and how the process ends early.

import type { Problem } from '#logic';
import { problemText, type TextOptions } from '#report';
import { describeFileError, visible } from '#text';
import { EXIT } from './command.js';
import { sourcesOf, type Input } from '../core/input.js';

export function print(output: string | Uint8Array): void {
  process.stdout.write(output);
}

export function complain(clause: string): void {
  process.stderr.write(`slah: ${visible(clause)}\n`);
}

/** `solve` may complain after each of thousands of answers, and must not index the text's lines each time. */
const knownSources = new WeakMap<Input, ReturnType<typeof sourcesOf>>();

/** For the commands whose standard output is for programs. */
export function complainOf(problems: readonly Problem[], input: Input): void {
  const sources = knownSources.get(input) ?? sourcesOf(input);
  knownSources.set(input, sources);
  for (const problem of problems) process.stderr.write(problemText(problem, sources, textOptionsFor(process.stderr)));
}

/** Heeds `NO_COLOR` and `FORCE_COLOR`, and `COLUMNS` where the stream is no terminal. */
export function textOptionsFor(stream: NodeJS.WriteStream): TextOptions {
  const forced = !['0', 'false'].includes(process.env.FORCE_COLOR ?? '0');
  const columns = stream.isTTY ? stream.columns : Number(process.env.COLUMNS);
  const width = Number.isInteger(columns) && columns > 0 ? columns : undefined;
  return { colour: stream.isTTY ? stream.hasColors() : forced && !process.env.NO_COLOR, width };
}

/** As after `slah check . | head`, quietly. */
export function endWhenOutputCloses(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') process.exit(EXIT.closedPipe);
    complain(`cannot write the output: ${describeFileError(error).reason}`);
    process.exit(EXIT.faulty);
  });
  process.stderr.on('error', () => {
    // There is nowhere left to complain, and the exit code still tells.
  });
}

/** Lets the step that is running finish first. The process still ends by the signal, so that a calling shell stops too. */
export function deferInterrupts(tidy?: () => void): void {
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.once(signal, () => {
      tidy?.();
      process.kill(process.pid, signal);
    });
  }
}
