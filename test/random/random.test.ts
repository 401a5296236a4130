// The suites run in one process, as warming up Z3 and the solver for each would cost as much as some of them do.

import './arithmetic.suite.js';
import './recogniser.suite.js';
import './checker.suite.js';
import './cut.suite.js';
import './engines.suite.js';
