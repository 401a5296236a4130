// The server's process. The command line names the transport: `--stdio` or `--node-ipc`.

import { join } from 'node:path';
import { createConnection } from 'vscode-languageserver/node.js';
import { createSolver } from '#solver';
import { Lifecycle } from './lifecycle.js';
import { startServer } from './server.js';

// A bug, or a request that the editor refuses, is logged and stops nothing else.
process.on('unhandledRejection', (error) => console.error(error));
process.on('uncaughtException', (error) => console.error(error));

// With nobody left to hear it, even logging would fail, and be logged without end.
process.stdout.on('error', () => process.exit(1));

const lifecycle = new Lifecycle();
const connection = createConnection({ messageStrategy: lifecycle });
lifecycle.answerRefusals(connection);
startServer(connection, createSolver({ workerPath: join(import.meta.dirname, 'worker.cjs'), host: 'server' }));
