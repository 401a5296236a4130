import { GRAMMAR } from '../generated/rules.js';
import { DECISIONS } from './decisions.js';
import { Parser } from './parser.js';

export const PARSER = new Parser(GRAMMAR, DECISIONS);
