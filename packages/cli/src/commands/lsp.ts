import { createRequire } from 'node:module';
import { defineCommand, EXIT, toggle, wholeNumber } from '../terminal/command.js';
import { SERVER_PATH } from '../core/installation.js';

export const LSP = defineCommand({
  name: 'lsp',
  operands: '',
  summary: 'Run the language server, for any editor',
  flags: {
    stdio: toggle('Talk over standard input and output, which is the default'),
    clientProcessId: wholeNumber('PID', 'End when this process does'),
  },
  notes: [],

  async run({ flags }) {
    // The server starts as it is loaded, reads these flags for itself, and ends the process when its editor says so.
    if (!flags.stdio) process.argv.push('--stdio');
    createRequire(SERVER_PATH)(SERVER_PATH);
    return EXIT.success;
  },
});
