// What the solver works on. It knows nothing of LSP, and no text but the queries that it is handed.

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
} from '#logic';
import { choiceOf, sortedByCause } from '#report';
import type { Request, Solver } from '#solver';
import type { Settings } from '../protocol.js';
import { isSound, type File, type SoundEntry } from '../workspace/file.js';
import { Cache, type Knowledge } from './cache.js';
import { Jobs } from './jobs.js';
import { Turns } from './turns.js';

export class Scheduler {
  private readonly changed = new Emitter<'verdicts' | 'details'>();
  readonly onChange = this.changed.event;
  private readonly internalErrors = new Emitter<{ entry: SoundEntry; reason: string }>();
  /** A bug in the solver, such as engines that disagree. */
  readonly onInternalError = this.internalErrors.event;

  private readonly cache = new Cache();
  private readonly verdicts = new Jobs(() => this.changed.fire('verdicts'));
  private readonly conflicts = new Jobs(() => this.changed.fire('details'));
  private readonly listings = new Jobs(() => this.changed.fire('details'));
  private readonly turns = new Turns();
  private checks = 0;

  constructor(
    private readonly solver: Solver,
    private readonly settings: () => Settings,
  ) {}

  knowledgeOf(key: string): Knowledge | undefined {
    return this.cache.get(key);
  }

  isDeciding(key: string): boolean {
    return this.verdicts.has(key);
  }

  isListing(key: string): boolean {
    return this.listings.has(key);
  }

  get undecided(): number {
    return this.verdicts.size;
  }

  get isIdle(): boolean {
    return this.verdicts.size + this.conflicts.size + this.listings.size === 0;
  }

  /**
   * Abandons the work on the file's older text, and sets about these queries: verdicts first, and then conflicts and
   * preorders. `insist` tries again what was `unknown`.
   */
  check(file: File, entries: readonly SoundEntry[], insist: boolean): void {
    const current = new Set(file.entries.filter(isSound).map(({ key }) => key));
    this.release(file.uri, (key) => !current.has(key));
    const fileCheck = { uri: file.uri, isOpen: file.version !== undefined, serial: ++this.checks };
    for (const entry of entries) {
      const result = this.isDeciding(entry.key) ? undefined : this.cache.get(entry.key)?.result;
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
  listNow(uri: string, entry: SoundEntry, limit: number): Promise<void> {
    this.list(uri, entry, limit, 0);
    this.turns.hurry(entry.key);
    return this.listings.ended(entry.key);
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
    for (const jobs of [this.listings, this.conflicts, this.verdicts]) jobs.release(uri, isReleased);
  }

  stop(): void {
    for (const jobs of [this.listings, this.conflicts, this.verdicts]) jobs.abandonAll();
  }

  /** Forgets what the new settings might change, and gives whether they might change anything. */
  reconsider(before: Settings): boolean {
    const { crossCheck, timeout, preorderLimit } = this.settings();
    const solvesAlike = crossCheck === before.crossCheck && timeout === before.timeout;
    if (solvesAlike && preorderLimit === before.preorderLimit) return false;
    this.stop();
    this.cache.revise(({ result, listing }) => {
      if ((crossCheck && !before.crossCheck) || (!solvesAlike && result.verdict === 'unknown')) return undefined;
      return { result, listing: preorderLimit < before.preorderLimit || listing?.stopped ? undefined : listing };
    });
    this.changed.fire('verdicts');
    return true;
  }

  /** Bounds what is kept about queries that none of these files has. */
  trim(files: readonly File[]): void {
    this.cache.trim(files.flatMap(({ entries }) => entries.filter(isSound).map(({ key }) => key)));
  }

  private decide(fileCheck: FileCheck, entry: SoundEntry): void {
    const work = async (signal: AbortSignal): Promise<void> => {
      this.cache.delete(entry.key);
      const result = await this.solver.decide(entry.claim.query, this.request(signal));
      signal.throwIfAborted();
      this.cache.set(entry.key, { result });
      if (result.verdict === 'unknown' && result.cause === 'internal') {
        this.internalErrors.fire({ entry, reason: result.reason });
      }
    };
    this.verdicts.ask(fileCheck.uri, entry.key, work, () => this.followUp(fileCheck, entry));
  }

  private followUp({ uri, isOpen, serial }: FileCheck, entry: SoundEntry): void {
    const { result, listing } = this.cache.get(entry.key) ?? {};
    this.findConflict(uri, entry);
    // Nothing shows the preorders of a file that is not open.
    if (!isOpen || result?.verdict === 'unknown' || listing?.stopped) return;
    const rank = 2 * serial + (result?.verdict === 'invalid' ? 1 : 0);
    this.list(uri, entry, this.settings().preorderLimit, rank);
  }

  private findConflict(uri: string, { key, claim }: SoundEntry): void {
    const { result, conflict } = this.cache.get(key) ?? {};
    const surprising =
      (result?.verdict === 'unsat' && claim.expected === 'sat') || (result?.verdict === 'valid' && result.vacuous);
    if (conflict || !surprising) return;
    this.conflicts.ask(uri, key, async (signal) => {
      this.cache.amend(key, { conflict: await this.solver.findConflict(claim.query, this.request(signal)) });
    });
  }

  private list(uri: string, { key, claim }: SoundEntry, limit: number, rank: number): void {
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
