import { now } from '../basics/clock.js';
import { Undecided } from '../basics/deadline.js';

/** How much effort a question is worth. That is less once the verdict is known, and only more of its evidence is sought. */
export class Patience {
  /** How many questions were left open for lack of turns. */
  questionsCutShort = 0;
  private turns = Infinity;
  private end = Infinity;

  get isLimited(): boolean {
    return this.turns < Infinity;
  }

  /** From now on Z3 gets so many turns at a question, and after so long all questions are left open. */
  limit(turns: number, ms = Infinity): void {
    this.turns = turns;
    this.end = now() + ms;
  }

  allowQuestion(): void {
    if (this.end < Infinity && now() > this.end) throw leftOpen();
  }

  /** Turns count from 0. */
  allowTurn(turn: number): void {
    if (turn < this.turns) return;
    this.questionsCutShort++;
    throw leftOpen();
  }
}

function leftOpen(): Undecided {
  return new Undecided('incomplete', 'the question was left open');
}
