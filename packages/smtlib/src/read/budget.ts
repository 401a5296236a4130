import { LIMITS, type Origin } from '#logic';
import { Refusal } from './refusal.js';

/** The cost of evaluating one expression. Each character of the text adds as much to the allowances. */
export const STEP_COST = 32;

const COMMAND_ALLOWANCE = 4 * LIMITS.summands;
export const FILE_ALLOWANCE = 4 * COMMAND_ALLOWANCE;

/** Bounds the work that `let`, `define-fun` and `distinct` can ask for. A unit is about one summand that is copied. */
export class Budget {
  private forCommand = COMMAND_ALLOWANCE;
  private forFile = FILE_ALLOWANCE;

  /** A longer text may ask for more work. */
  allowFor(textLength: number): void {
    this.forFile += STEP_COST * textLength;
  }

  get isExhausted(): boolean {
    return this.forFile < 0;
  }

  startCommand({ start, end }: Origin): void {
    this.forCommand = COMMAND_ALLOWANCE + STEP_COST * (end - start);
  }

  spend(units: number, origin: Origin): void {
    this.forFile -= Math.min(units, this.forCommand + 1);
    this.forCommand -= units;
    if (this.forCommand >= 0 && this.forFile >= 0) return;
    const message = this.isExhausted
      ? 'This file is too large once its definitions are written out, so the rest of it is not read.'
      : 'This formula is too large once `let`, `define-fun` and `distinct` are written out.';
    throw new Refusal('too-large', message, origin);
  }
}
