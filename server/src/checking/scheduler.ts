// What the solver works on. It knows nothing of LSP, and no text but the queries and procedures that it is handed.

import { Emitter } from 'vscode-languageserver';
import {
  addressTerms,
  isEntailment,
  orderOf,
  type AnyEntailment,
  type Derivation,
  type Listing,
  type Preorder,
  type Result,
  type Suggestion,
  type Unknown,
  type Verification,
} from '#logic';
import { choiceOf, sortedByCause } from '#report';
import type { Request, Solver } from '#solver';
import type { Settings } from '../protocol.js';
import {
  isProcedure,
  isSound,
  type File,
  type ProcedureEntry,
  type QueryEntry,
  type SoundEntry,
} from '../workspace/file.js';
import { Cache, type Knowledge } from './cache.js';
import { failuresOf, obligationEntry, runKeyOf } from './failures.js';
import { Jobs } from './jobs.js';
import { Turns } from './turns.js';
import { Verifier } from './verifier.js';

export class Scheduler {
  private readonly changed = new Emitter<'verdicts' | 'details'>();
  readonly onChange = this.changed.event;
  private readonly internalErrors = new Emitter<{ entry: SoundEntry; reason: string }>();
  /** A bug in the solver, such as engines that disagree. */
  readonly onInternalError = this.internalErrors.event;

  readonly verifier: Verifier;
  /** A model or an order is about as large as its query. */
  private readonly cache = new Cache<Knowledge>(({ listing }) => 1 + (listing?.preorders.length ?? 0));
  private readonly verdicts = new Jobs(() => this.changed.fire('verdicts'));
  private readonly conflicts = new Jobs(() => this.changed.fire('details'));
  private readonly listings = new Jobs(() => this.changed.fire('details'));
  /** The searches for procedures' runs, and the verdicts of their failing obligations. */
  private readonly inquiries = new Jobs(() => this.changed.fire('details'));
  private readonly allJobs = [this.listings, this.inquiries, this.conflicts, this.verdicts];
  private readonly turns = new Turns();
  private checks = 0;

  constructor(
    private readonly solver: Solver,
    private readonly settings: () => Settings,
  ) {
    this.verifier = new Verifier(solver, (signal) => this.request(signal));
  }

  knowledgeOf(key: string): Knowledge | undefined {
    return this.cache.get(key);
  }

  isDeciding(key: string): boolean {
    return this.verdicts.has(key);
  }

  isListing(key: string): boolean {
    return this.listings.has(key) || this.inquiries.has(key);
  }

  get undecided(): number {
    return this.verdicts.size;
  }

  get isIdle(): boolean {
    return this.allJobs.every(({ size }) => size === 0);
  }

  /**
   * Abandons the work on the file's older text, and sets about these queries: verdicts first, and then conflicts, runs
   * and preorders. `insist` tries again what was `unknown`.
   */
  check(file: File, entries: readonly SoundEntry[], insist: boolean): void {
    const current = new Set(this.keysOf(file));
    this.release(file.uri, (key) => !current.has(key));
    const fileCheck = { uri: file.uri, isOpen: file.version !== undefined, serial: ++this.checks };
    for (const entry of entries) {
      const result = this.isDeciding(entry.key) ? undefined : this.resultOf(entry);
      const isFinal = result && (result.verdict !== 'unknown' || (!insist && result.cause !== 'crash'));
      if (isFinal) this.followUp(fileCheck, entry);
      else this.decide(fileCheck, entry);
    }
  }

  /** Resolves once none of these queries is being decided. */
  async decided(entries: readonly SoundEntry[]): Promise<void> {
    await Promise.all(entries.map(({ key }) => this.verdicts.ended(key)));
  }

  /** Lists ahead of other queries, even where that was given up before, and resolves when it has ended. */
  listNow(uri: string, entry: QueryEntry, limit: number): Promise<void> {
    this.list(uri, entry, limit, 0);
    this.turns.hurry(entry.key);
    return this.listings.ended(entry.key);
  }

  /** Sets about the procedure's runs from the entry and its failing obligations, and resolves when they are there. */
  async inquire(uri: string, entry: ProcedureEntry): Promise<void> {
    await Promise.all(this.askAbout(uri, entry).map((key) => this.inquiries.ended(key)));
  }

  explain(query: AnyEntailment, preorder: Preorder, signal: AbortSignal): Promise<Derivation | Unknown> {
    return this.solver.explain(query, preorder.order, { ...this.request(signal), ...choiceOf(preorder) });
  }

  async suggest(key: string, query: AnyEntailment, signal: AbortSignal): Promise<readonly Suggestion[]> {
    const suggestions = this.cache.get(key)?.suggestions ?? (await this.solver.suggest(query, this.request(signal)));
    this.cache.amend(key, { suggestions });
    return suggestions;
  }

  /** The file no longer asks for these queries. */
  release(uri: string, isReleased: (key: string) => boolean): void {
    for (const jobs of this.allJobs) jobs.release(uri, isReleased);
  }

  stop(): void {
    for (const jobs of this.allJobs) jobs.abandonAll();
  }

  /** Forgets what the new settings might change, and gives whether they might change anything. */
  reconsider(before: Settings): boolean {
    const { crossCheck, timeout, preorderLimit } = this.settings();
    const solvesAlike = crossCheck === before.crossCheck && timeout === before.timeout;
    if (solvesAlike && preorderLimit === before.preorderLimit) return false;
    this.stop();
    const isVoid = ({ verdict }: Result | Verification): boolean =>
      (crossCheck && !before.crossCheck) || (!solvesAlike && verdict === 'unknown');
    this.verifier.reconsider(isVoid);
    this.cache.revise(({ result, listing }) => {
      if (isVoid(result)) return undefined;
      return { result, listing: preorderLimit < before.preorderLimit || listing?.stopped ? undefined : listing };
    });
    this.changed.fire('verdicts');
    return true;
  }

  /** Bounds what is kept about queries that none of these files has. */
  trim(files: readonly File[]): void {
    const keys = files.flatMap((file) => this.keysOf(file));
    this.cache.trim(keys);
    this.verifier.trim(keys);
  }

  /** Of all the work that the file may ask for. */
  private keysOf({ entries }: File): string[] {
    return entries.filter(isSound).flatMap((entry) => {
      const obligations = isProcedure(entry) ? this.obligationsOf(entry) : [];
      if (!isProcedure(entry) || obligations.length === 0) return [entry.key];
      return [entry.key, runKeyOf(entry), ...obligations.map(({ key }) => key)];
    });
  }

  private obligationsOf(entry: ProcedureEntry): QueryEntry[] {
    const known = this.verifier.knowledgeOf(entry);
    return known ? failuresOf(known).map((failure) => obligationEntry(entry, failure)) : [];
  }

  private resultOf(entry: SoundEntry): Result | Verification | undefined {
    return isProcedure(entry) ? this.verifier.knowledgeOf(entry)?.verification : this.cache.get(entry.key)?.result;
  }

  private decide(fileCheck: FileCheck, entry: SoundEntry): void {
    const work = async (signal: AbortSignal): Promise<void> => {
      const result = await (isProcedure(entry) ? this.verifier.decide(entry, signal) : this.solve(entry, signal));
      if (result.verdict === 'unknown' && result.cause === 'internal') {
        this.internalErrors.fire({ entry, reason: result.reason });
      }
    };
    this.verdicts.ask(fileCheck.uri, entry.key, work, () => this.followUp(fileCheck, entry));
  }

  private async solve({ key, claim }: QueryEntry, signal: AbortSignal): Promise<Result> {
    this.cache.delete(key);
    const result = await this.solver.decide(claim.query, this.request(signal));
    signal.throwIfAborted();
    this.cache.set(key, { result });
    return result;
  }

  /** Gives the keys of the jobs. */
  private askAbout(uri: string, entry: ProcedureEntry, sequel?: (obligation: QueryEntry) => void): string[] {
    const obligations = this.obligationsOf(entry);
    if (obligations.length === 0) return [];
    if (!this.verifier.knowledgeOf(entry)!.isSearched)
      this.inquiries.ask(uri, runKeyOf(entry), (signal) => this.verifier.searchRuns(entry, signal));
    for (const one of obligations) {
      if (this.cache.get(one.key)) sequel?.(one);
      else
        this.inquiries.ask(
          uri,
          one.key,
          async (signal) => void (await this.solve(one, signal)),
          () => sequel?.(one),
        );
    }
    return [runKeyOf(entry), ...obligations.map(({ key }) => key)];
  }

  private followUp(fileCheck: FileCheck, entry: SoundEntry): void {
    const { uri, isOpen, serial } = fileCheck;
    if (isProcedure(entry)) {
      const { verification, conflict } = this.verifier.knowledgeOf(entry) ?? {};
      if (verification?.verdict === 'valid' && verification.vacuous && !conflict)
        this.conflicts.ask(uri, entry.key, (signal) => this.verifier.findConflict(entry, signal));
      // The failures of a `not proc` are looked into only when the user turns to them.
      if (entry.claim.expected === 'valid')
        this.askAbout(uri, entry, (obligation) => this.followUp(fileCheck, obligation));
      return;
    }
    const { result, listing } = this.cache.get(entry.key) ?? {};
    this.findConflict(uri, entry);
    // Nothing shows the preorders of a file that is not open.
    if (!isOpen || result?.verdict === 'unknown' || listing?.stopped) return;
    const rank = 2 * serial + (result?.verdict === 'invalid' ? 1 : 0);
    this.list(uri, entry, this.settings().preorderLimit, rank);
  }

  private findConflict(uri: string, { key, claim }: QueryEntry): void {
    const { result, conflict } = this.cache.get(key) ?? {};
    const surprising =
      (result?.verdict === 'unsat' && claim.expected === 'sat') || (result?.verdict === 'valid' && result.vacuous);
    if (conflict || !surprising) return;
    this.conflicts.ask(uri, key, async (signal) => {
      this.cache.amend(key, { conflict: await this.solver.findConflict(claim.query, this.request(signal)) });
    });
  }

  private list(uri: string, { key, claim }: QueryEntry, limit: number, rank: number): void {
    const { query } = claim;
    const { result, listing: from } = this.cache.get(key) ?? {};
    if (!isEntailment(query) || !result || from?.complete || (from?.preorders.length ?? 0) >= limit) return;
    this.listings.ask(uri, key, (signal) =>
      this.turns.take(key, rank, signal, async () => {
        const onProgress = (listing: Listing): void => {
          this.cache.amend(key, { listing: sortedByCause(query, listing) });
          this.changed.fire('details');
        };
        onProgress(
          await this.solver.listPreorders(query, {
            ...this.request(signal),
            limit,
            from: from ?? openingOf(query, result),
            onProgress,
          }),
        );
      }),
    );
  }

  private request(signal: AbortSignal): Request {
    const { timeout, crossCheck } = this.settings();
    return { timeoutMs: timeout * 1000, crossCheck, signal };
  }
}

/** One call of `check`. Later ones have their preorders listed first. */
interface FileCheck {
  readonly uri: string;
  readonly isOpen: boolean;
  readonly serial: number;
}

/** A listing starts with the verdict's own counter-model, so that the model in sight does not change when it arrives. */
function openingOf(query: AnyEntailment, result: Result): Listing | undefined {
  if (result.verdict !== 'invalid') return undefined;
  const order = orderOf(addressTerms(query, result.antecedent), result.model.stack);
  return { preorders: [{ ...result, order }], complete: false, allFailing: false };
}
