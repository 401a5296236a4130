import { Undecided } from '../basics/deadline.js';

/** How many turns Z3 gets at one question. It is lowered where the verdict is known, and a hard question is not worth the time. */
export class Patience {
  turns = Infinity;
  /** How many questions were left open for that. */
  questionsCutShort = 0;

  /** Throws unless Z3 may have this turn, counted from 0. */
  allow(turn: number): void {
    if (turn < this.turns) return;
    this.questionsCutShort++;
    throw new Undecided('incomplete', 'the question was left open');
  }
}
