import type { Command } from './command.js';
import { VERSION } from '../core/installation.js';

export function overview(commands: readonly Command[]): string {
  return paragraphs([
    `slah ${VERSION} decides separation logic with pointer arithmetic and heap lists.`,
    'Usage: slah COMMAND [OPTIONS]',
    table(
      'Commands:',
      commands.map(({ name, operands, summary }) => [`${name} ${operands}`, summary]),
    ),
    table('Options:', [
      ['-h, --help', "Show this help, or after a command, that command's"],
      ['-V, --version', 'Show the version'],
    ]),
  ]);
}

export function commandHelp({ name, operands, summary, flags, notes }: Command): string {
  const rows = Object.entries(flags).map(([flag, { placeholder = '', help }]): Row => [
    `--${flag} ${placeholder}`,
    help,
  ]);
  return paragraphs([
    `${summary}.`,
    `Usage: slah ${name} [OPTIONS] ${operands}`.trimEnd(),
    table('Options:', [...rows, ['-h, --help', 'Show this help']]),
    ...notes,
  ]);
}

type Row = readonly [term: string, meaning: string];

function table(title: string, rows: readonly Row[]): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  return [title, ...rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`)].join('\n');
}

function paragraphs(texts: readonly string[]): string {
  return `${texts.join('\n\n')}\n`;
}
