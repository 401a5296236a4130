#!/usr/bin/env node
import { needsBoundsCheckFlag } from '#solver';
import { CHECK } from './commands/check.js';
import { CONVERT } from './commands/convert.js';
import { FMT } from './commands/fmt.js';
import { LSP } from './commands/lsp.js';
import { SOLVE } from './commands/solve.js';
import { EXIT, UsageError, type Command } from './terminal/command.js';
import { VERSION } from './core/installation.js';
import { restartWithBoundsChecks } from './restart.js';
import { parseArguments } from './terminal/arguments.js';
import { commandHelp, overview } from './terminal/help.js';
import { complain, endWhenOutputCloses, print } from './terminal/output.js';

const COMMANDS: readonly Command[] = [CHECK, SOLVE, CONVERT, FMT, LSP];
const SOLVING_COMMANDS: readonly Command[] = [CHECK, SOLVE, LSP];

main(process.argv.slice(2)).then((code) => (process.exitCode = code), exitOnInternalError);

async function main([first, ...rest]: readonly string[]): Promise<number> {
  const asksForHelp = first === 'help' || first === '--help' || first === '-h';
  const name = asksForHelp ? rest[0] : first;
  const command = COMMANDS.find((candidate) => candidate.name === name);
  if (command && SOLVING_COMMANDS.includes(command) && needsBoundsCheckFlag()) return restartWithBoundsChecks();
  // The server looks after its own streams and failures.
  if (command !== LSP) {
    endWhenOutputCloses();
    process.on('uncaughtException', exitOnInternalError);
  }
  try {
    if (name === '--version' || name === '-V') return show(`${VERSION}\n`);
    if (name === undefined && asksForHelp) return show(overview(COMMANDS));
    if (name === undefined) {
      process.stderr.write(overview(COMMANDS));
      return EXIT.faulty;
    }
    if (!command)
      throw new UsageError(`\`${name}\` is no command; there are ${COMMANDS.map(({ name }) => name).join(', ')}`);
    const given = asksForHelp ? 'help' : parseArguments(command, rest);
    return given === 'help' ? show(commandHelp(command)) : await command.run(given);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    complain(error.message);
    process.stderr.write(`Try \`slah ${command ? `${command.name} ` : ''}--help\`.\n`);
    return EXIT.faulty;
  }
}

function show(text: string): number {
  print(text);
  return EXIT.success;
}

/** Node's own exit code for this would say that a query does not hold. */
function exitOnInternalError(error: unknown): never {
  complain(`internal error: ${error instanceof Error ? error.message : error}`);
  process.exit(EXIT.faulty);
}
