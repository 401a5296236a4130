// The commands that move among preorders.

import { originOf, type Preorder } from '#logic';
import { alternativesOf, blameOf, findingOf, orderWords } from '#report';
import { assess, type Assessment, type Decided } from '../checking/assessment.js';
import { failuresOf } from '../checking/failures.js';
import { titleOf } from '../checking/title.js';
import { DEFAULT_SETTINGS, type PartTarget, type PreorderTarget, type StepTarget, type Target } from '../protocol.js';
import type { Publisher } from '../publisher.js';
import type { Session } from '../session.js';
import { chooseFailureAt } from '../viewing/places.js';
import { findStop, type Direction, type Stop } from '../viewing/stepping.js';
import {
  entryAt,
  isProcedure,
  isSound,
  rangeOf,
  type Entry,
  type File,
  type ProcedureEntry,
} from '../workspace/file.js';
import type { StepCommands } from './steps.js';
import { entryOf, isWholeFile } from './targets.js';

export class PreorderCommands {
  constructor(
    private readonly session: Session,
    private readonly publisher: Publisher,
    private readonly steps: StepCommands,
  ) {}

  async goTo(target: PreorderTarget, takeFocus: boolean): Promise<void> {
    const { file, assessment } = (await this.locate(target)) ?? {};
    const { focus } = this.session;
    if (file && assessment?.verification) await this.lookInto(file, assessment.entry);
    const present = assessment && assess(assessment.entry, this.session.scheduler);
    const decided = present && this.queryOf(present);
    if (!file || !decided) return;
    if (present.verification) focus.choose(present, focus.failureOf(present)!.failure, 'preorders');
    const index = target.preorder ?? focus.selectionOf(decided).index ?? 0;
    await this.visit(file, decided, decided.listing?.preorders[index], takeFocus);
  }

  async step(target: Target, direction: Direction): Promise<void> {
    const { editor, focus, workspace } = this.session;
    const find = async (): Promise<[File, Stop] | []> => {
      await workspace.settled();
      const file = workspace.file(target.uri);
      const hasLanded = focus.hasLanded(target.uri, target.position);
      if (file && !hasLanded) this.chooseFailure(file, target);
      const start =
        file && !hasLanded ? (target.query === undefined ? target.position : entryOf(file, target)) : undefined;
      const stop = file && findStop(this.session, file, start, direction);
      return stop ? [file, stop] : [];
    };
    let [file, stop] = await find();
    if (file && stop && !stop.decided?.listing) {
      await (stop.within ? this.lookInto(file, stop.within.verified.entry) : this.list(file, stop.decided!, 0));
      [file, stop] = await find();
    }
    if (!file || !stop) return editor.tell('info', 'No checked query in this file has a failing preorder.');
    const { decided, preorder, within } = stop;
    if (!decided) return this.steps.visit(file, within!.verified, within!.failure, Infinity, true);
    if (within) focus.choose(within.verified, within.failure, 'preorders');
    await this.visit(file, decided, preorder, true);
  }

  async listMore(target: Target): Promise<void> {
    const { file, assessment } = (await this.locate(target)) ?? {};
    const decided = assessment && this.queryOf(assessment);
    if (file && decided) await this.list(file, decided, decided.listing?.preorders.length ?? 0);
    this.publisher.publish();
  }

  /** A query that is not yet checked is checked now, as the view has nothing else to show. */
  async openView(target: StepTarget): Promise<void> {
    const { editor, focus, scheduler } = this.session;
    const { file, assessment } = (await this.locate(target, (...place) => this.entryToShow(...place))) ?? {};
    if (!file || !assessment) return editor.tell('info', 'There is no query to show here.');
    const { entry } = assessment;
    focus.open(file, entry);
    this.chooseFailure(file, target);
    focus.visit(file, assessment);
    const sound = [entry].filter(isSound);
    scheduler.check(file, sound, false);
    this.publisher.publish(true);
    await scheduler.decided(sound);
    const decided = assess(entry, scheduler);
    if (decided.verification) void this.lookInto(file, decided.entry);
    else if (decided.result && decided.state !== 'unknown') void this.list(file, decided, 0);
  }

  /** Between the queries of its own file, the view stays where it is: a predicate may be being mended. */
  async followCursor(target: Target): Promise<void> {
    const { focus, workspace } = this.session;
    await workspace.settled();
    const file = workspace.file(target.uri);
    if (!file || !target.position) return;
    // A step may have left the cursor in a callee. What counts then is the query that was stepped through.
    const stepped = focus.hasLanded(file.uri, target.position) ? focus.inFrames()?.assessment.entry : undefined;
    const entry =
      stepped ?? (focus.inView()?.file === file ? entryAt(file, target.position) : this.entryToShow(file, target));
    if (!entry) return;
    focus.follow(file, entry);
    if (!focus.isPinned && !stepped) this.chooseFailure(file, target);
    this.publisher.publish();
    if (isProcedure(entry) && focus.inView()?.assessment.entry === entry) void this.lookInto(file, entry);
  }

  async goToPart(target: PartTarget): Promise<void> {
    const { file, assessment } = (await this.locate(target)) ?? {};
    const query =
      assessment?.entry.claim.kind === 'proc'
        ? this.queryOf(assessment)?.entry.claim.query
        : assessment?.entry.claim.query;
    if (!file || !query || !alternativesOf(query, target.part.side)[target.part.alternative ?? 0]) return;
    const range = rangeOf(file, originOf(query, target.part));
    this.session.focus.landAt(file.uri, range);
    await this.session.editor.select(file.uri, range, { takeFocus: false, description: file.text.getText(range) });
  }

  /** The query itself, or the obligation of a procedure's selected failure. */
  private queryOf(assessment: Assessment): Decided | undefined {
    if (assessment.verification) return this.session.focus.failureOf(assessment)?.obligation;
    return assessment.result && assessment;
  }

  /** The failure that the target names, or the one at its position. */
  private chooseFailure(file: File, target: StepTarget): void {
    const { focus, scheduler } = this.session;
    const entry =
      target.position && target.query === undefined ? entryAt(file, target.position) : entryOf(file, target);
    const verified = entry && assess(entry, scheduler);
    if (!verified?.verification) return;
    if (target.position) return chooseFailureAt(focus, file, verified, target.position);
    const failure = failuresOf(verified)[target.failure ?? -1];
    if (failure) focus.choose(verified, failure);
  }

  /** Resolves once the procedure has its runs, and its failing obligations their preorders. */
  private async lookInto(file: File, entry: ProcedureEntry): Promise<void> {
    const { focus, scheduler } = this.session;
    await scheduler.inquire(file.uri, entry);
    const verified = assess(entry, scheduler);
    if (!verified.verification) return;
    const obligations = failuresOf(verified).flatMap((_, index) => focus.failureOf(verified, index)!.obligation ?? []);
    const unlisted = obligations.filter(({ state, listing }) => state !== 'unknown' && !listing);
    await Promise.all(unlisted.map((obligation) => this.list(file, obligation, 0)));
  }

  /** A whole file stands for the query in focus, or else its first. */
  private async locate(target: Target, find = entryOf): Promise<{ file: File; assessment: Assessment } | undefined> {
    const { configuration, focus, scheduler, workspace } = this.session;
    await configuration.ready();
    await workspace.load([target.uri]);
    const file = workspace.file(target.uri);
    if (!file) return undefined;
    const entry = isWholeFile(target) ? (focus.within(file)?.entry ?? file.entries[0]) : find(file, target);
    return entry && { file, assessment: assess(entry, scheduler) };
  }

  /** From a position outside the queries, one that fails, or may be about to, is more worth seeing than the nearest. */
  private entryToShow(file: File, target: Target): Entry | undefined {
    const near = entryOf(file, target);
    if (!near || target.query !== undefined || !target.position || entryAt(file, target.position)) return near;
    // Verdicts arrive in any order, and the choice should not pass over one that is late.
    const failing = file.entries.filter((entry) =>
      ['fails', 'running'].includes(assess(entry, this.session.scheduler).state),
    );
    return failing.find(({ claim }) => claim.origin.start >= near.claim.origin.start) ?? failing.at(-1) ?? near;
  }

  /** One page beyond the first `past`. The user has asked, so a limit of 0 does not hold. */
  private list(file: File, { entry }: Decided, past: number): Promise<void> {
    const page = this.session.configuration.current.preorderLimit || DEFAULT_SETTINGS.preorderLimit;
    return this.session.scheduler.listNow(file.uri, entry, past + page);
  }

  private async visit(file: File, decided: Decided, preorder: Preorder | undefined, takeFocus: boolean): Promise<void> {
    const { editor, focus } = this.session;
    const { entry, result, conflict } = decided;
    focus.visit(file, decided, preorder);
    this.publisher.publish();
    const shown = preorder ?? result;
    if (shown.verdict === 'invalid') {
      const { origin, reason } = blameOf(entry.claim.query, shown);
      const description = preorder ? `under ${orderWords(entry.claim.query, preorder)}: ${reason}` : reason;
      focus.landAt(file.uri, rangeOf(file, origin));
      await editor.select(file.uri, rangeOf(file, origin), { takeFocus, description });
    } else if (takeFocus) {
      const finding = findingOf(entry.claim, result, conflict);
      const description = finding?.message ?? titleOf(decided);
      await editor.select(file.uri, rangeOf(file, finding?.origin ?? entry.claim.nameOrigin), {
        takeFocus,
        description,
      });
    }
  }
}
