import { parseArgs } from 'node:util';
import { UsageError, type Arguments, type Command, type Flag } from './command.js';

export function parseArguments(command: Command, args: readonly string[]): Arguments | 'help' {
  const known = new Map(Object.entries(command.flags));
  const options = Object.fromEntries(
    [...known].map(([name, { placeholder }]) => [name, { type: placeholder ? 'string' : 'boolean' }] as const),
  );
  const { tokens, positionals } = parseArgs({ args: [...args], options, strict: false, tokens: true });
  const given = tokens.filter((token) => token.kind === 'option');
  if (given.some(({ rawName }) => rawName === '--help' || rawName === '-h')) return 'help';
  const flags = given.map(({ name, rawName, value }) => {
    const flag = known.get(name);
    if (!flag) throw new UsageError(`\`${command.name}\` has no option \`${rawName}\``);
    return [name, valueOf(flag, rawName, value)] as const;
  });
  checkOperands(command, positionals);
  return { flags: Object.fromEntries(flags), operands: positionals };
}

function valueOf({ placeholder, wanted, parse }: Flag<unknown>, name: string, text: string | undefined): unknown {
  if (!placeholder && text !== undefined) throw new UsageError(`\`${name}\` takes no value`);
  if (placeholder && text === undefined) throw new UsageError(`\`${name}\` needs a value: ${wanted}`);
  const value = parse(text ?? '');
  if (value === undefined) throw new UsageError(`\`${name}\` takes ${wanted}, not \`${text}\``);
  return value;
}

function checkOperands({ name, operands }: Command, given: readonly string[]): void {
  if (operands === '') {
    if (given.length > 0) throw new UsageError(`\`${name}\` takes no file`);
  } else if (given.length === 0) {
    throw new UsageError(`\`${name}\` needs a file${operands === 'PATH...' ? ' or folder' : ''}`);
  } else if (given.length > 1 && operands !== 'PATH...') throw new UsageError(`\`${name}\` takes one file`);
}
