// The entry of a worker: the solver's, which here also gets the verifier.

import { serve } from '#solver/worker';
import { statesBefore } from './states-before.js';
import { verify } from './verify.js';

serve({ verify, statesBefore });
