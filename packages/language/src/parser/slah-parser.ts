import { GRAMMAR } from '../generated/rules.js';
import { DECISIONS } from './decisions.js';
import { Parser } from './parser.js';

/** It is made on loading, which is how the build learns whether the decisions fit the grammar. */
export const PARSER = new Parser(GRAMMAR, DECISIONS);
