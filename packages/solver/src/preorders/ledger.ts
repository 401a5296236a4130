import type { Model, Obligation } from '#logic';

/** Records obligations with their outcomes, for the user to read. */
export class Ledger {
  readonly obligations: Obligation[] = [];

  /** Records something that holds without a search. */
  note(statement: string): void {
    this.obligations.push({ statement, outcome: 'holds' });
  }

  /** Passes on the statement's counter-models. Its outcome stays `unknown` if the search for them is abandoned. */
  *oblige(statement: string, counterModels: Iterable<Model>): Generator<Model, void> {
    const position = this.obligations.push({ statement, outcome: 'unknown' }) - 1;
    let outcome: Obligation['outcome'] = 'holds';
    for (const model of counterModels) {
      outcome = 'fails';
      this.obligations[position] = { statement, outcome };
      yield model;
    }
    this.obligations[position] = { statement, outcome };
  }
}
