// What the solver is asked about procedures, and what is kept of its answers. The scheduler says when.

import type { Mend, StatesBefore, Unknown, Verification } from '#logic';
import { preconditionOf } from '#report';
import type { Request, Solver } from '#solver';
import type { ProcedureEntry } from '../workspace/file.js';
import { Cache } from './cache.js';
import { failuresOf, place, runKeyOf, type Placed, type ProcedureKnowledge } from './failures.js';

export class Verifier {
  /** Each failure has a run and a symbolic state, and all of them share the key of their code. */
  private readonly cache = new Cache<ProcedureKnowledge>((known) => 1 + 2 * failuresOf(known).length);
  /** By procedure and site. No file keeps these in use, so only the latest stay. */
  private readonly states = new Cache<StatesBefore | Unknown>();

  constructor(
    private readonly solver: Solver,
    private readonly request: (signal: AbortSignal) => Request,
  ) {}

  knowledgeOf(entry: ProcedureEntry): Placed | undefined {
    const known = this.cache.get(entry.key);
    return known && place(entry, known);
  }

  /** It does not wait for the search for runs from the entry. */
  async decide(entry: ProcedureEntry, signal: AbortSignal): Promise<Verification> {
    this.cache.delete(entry.key);
    const verification = await this.solver.verify(entry.claim.program, { ...this.request(signal), withoutRuns: true });
    signal.throwIfAborted();
    this.keep(
      entry,
      verification,
      failuresOf({ verification }).every(({ start }) => start.kind === 'entry'),
    );
    return verification;
  }

  /** A search that runs out of time before it has come to all the failures changes nothing. */
  async searchRuns(entry: ProcedureEntry, signal: AbortSignal): Promise<void> {
    const verification = await this.solver.verify(entry.claim.program, this.request(signal));
    const known = this.cache.get(entry.key);
    if (known && verification.verdict === 'invalid' && verification.failures.length >= failuresOf(known).length)
      this.keep(entry, verification, true);
  }

  async findConflict({ claim, key }: ProcedureEntry, signal: AbortSignal): Promise<void> {
    this.cache.amend(key, {
      conflict: await this.solver.findConflict(preconditionOf(claim.program), this.request(signal)),
    });
  }

  async statesBefore(
    { claim, key }: ProcedureEntry,
    site: number,
    signal: AbortSignal,
  ): Promise<StatesBefore | Unknown> {
    const subject = `${site} ${key}`;
    const states =
      this.states.get(subject) ?? (await this.solver.statesBefore(claim.program, site, this.request(signal)));
    if (!('cause' in states && states.cause === 'crash')) this.states.set(subject, states);
    this.states.trim([subject]);
    return states;
  }

  async mend(entry: ProcedureEntry, signal: AbortSignal): Promise<readonly Mend[]> {
    const known = this.cache.get(entry.key);
    if (!known) return [];
    const mends =
      known.mends ??
      (await this.solver.mend(entry.claim.program, failuresOf(place(entry, known)), this.request(signal)));
    this.cache.amend(entry.key, { mends });
    return mends;
  }

  /** Forgets the verifications that `isVoid`, and all that a time limit may have cut short. */
  reconsider(isVoid: (verification: Verification) => boolean): void {
    this.states.revise((states) => ('cause' in states ? undefined : states));
    this.cache.revise((known) => (isVoid(known.verification) ? undefined : { ...known, mends: undefined }));
  }

  trim(inUse: Iterable<string>): void {
    this.cache.trim(inUse);
  }

  private keep(entry: ProcedureEntry, verification: Verification, isSearched: boolean): void {
    const runKey = verification.verdict === 'invalid' ? runKeyOf(entry) : undefined;
    this.cache.set(entry.key, { verification, main: entry.claim.program.main, runKey, isSearched });
  }
}
