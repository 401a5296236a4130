import type { AnyQuery, Outcome, Result, Unknown, Verification } from '#logic';

/** All that this folder knows of the engines. */
export type Decide = (query: AnyQuery, timeoutMs: number) => Promise<Result>;

/** A series of questions that share one time limit. */
export class Questions {
  private remainingMs: number;
  /** Why no more questions are put. */
  private reasonToStop: Unknown | undefined;

  constructor(
    private readonly decide: Decide,
    timeoutMs: number,
  ) {
    this.remainingMs = timeoutMs;
  }

  get areOver(): boolean {
    return this.reasonToStop !== undefined;
  }

  /** Lowers the time that is left. */
  finishWithin(ms: number): void {
    this.remainingMs = Math.min(this.remainingMs, ms);
  }

  ask(query: AnyQuery): Promise<Outcome> {
    return this.put((timeoutMs) => this.decide(query, timeoutMs));
  }

  /** A question gets half of the time that is left, so that a hard one does not end the series. */
  async put<Answer extends Result | Verification>(
    question: (timeoutMs: number) => Promise<Answer>,
  ): Promise<Answer | Unknown> {
    if (this.reasonToStop) return this.reasonToStop;
    const result = await question(Math.ceil(this.remainingMs / 2));
    this.remainingMs -= result.ms;
    if (result.verdict === 'unknown' && result.cause === 'crash') this.reasonToStop = result;
    else if (this.remainingMs <= 0) this.reasonToStop = OUT_OF_TIME;
    return result.verdict === 'unknown' && result.cause === 'timeout' ? OUT_OF_TIME : result;
  }
}

const OUT_OF_TIME: Unknown = { verdict: 'unknown', cause: 'timeout', reason: 'the time limit ran out' };
