// With every core busy, V8's compilers take their time from the tests. So the tests' processes are tuned as the command is.

import { tuneForShortRun, tuneWebAssembly } from '../packages/solver/src/host/tuning.js';

tuneForShortRun();
tuneWebAssembly();
