// The commands that move through the run of a procedure's failure.

import type { Failure } from '#logic';
import { stepRows } from '#report';
import { assess, type Verified } from '../checking/assessment.js';
import { titleOf } from '../checking/title.js';
import type { StepTarget, Target } from '../protocol.js';
import type { Publisher } from '../publisher.js';
import type { Session } from '../session.js';
import { chooseFailureAt, placeOfStep } from '../viewing/places.js';
import type { Direction } from '../viewing/stepping.js';
import { entryAt, rangeOf, type File } from '../workspace/file.js';
import { entryOf } from './targets.js';

export class StepCommands {
  constructor(
    private readonly session: Session,
    private readonly publisher: Publisher,
  ) {}

  async goTo(target: StepTarget, takeFocus: boolean): Promise<void> {
    const { editor, focus, scheduler, workspace } = this.session;
    await workspace.settled();
    const file = workspace.file(target.uri);
    const entry = file && entryOf(file, target);
    const verified = entry && assess(entry, scheduler);
    if (!file || !verified?.verification) return;
    const selection = focus.failureOf(verified, target.failure);
    if (!selection) {
      const name = rangeOf(file, verified.entry.claim.nameOrigin);
      return editor.select(file.uri, name, { takeFocus, description: titleOf(verified) });
    }
    const step = Math.max(0, Math.min(target.step ?? selection.step, selection.lastStep));
    await this.visit(file, verified, selection.failure, step, takeFocus);
  }

  /** From the failing step, forwards is back to the start. A step back first shows the selected step, if that has no frame yet. */
  async step(target: Target, direction: Direction): Promise<void> {
    const { editor, focus, workspace } = this.session;
    await workspace.settled();
    const file = workspace.file(target.uri);
    const found = file && this.procedureFor(file, target);
    if (file && found && !found.isSearched) await this.session.scheduler.inquire(file.uri, found.entry);
    const verified =
      found && workspace.file(target.uri) === file ? assess(found.entry, this.session.scheduler) : undefined;
    if (!file || !verified?.verification)
      return editor.tell('info', 'No checked procedure in this file has a failing run.');
    if (
      target.position &&
      !focus.hasLanded(file.uri, target.position) &&
      entryAt(file, target.position) === verified.entry
    )
      chooseFailureAt(focus, file, verified, target.position);
    const { failure, step, lastStep, shownObligation } = focus.failureOf(verified)!;
    const isShown = focus.inFrames()?.assessment.entry === verified.entry && !shownObligation;
    const count = lastStep + 1;
    const move = isShown || (direction === 1 && step === lastStep) ? direction : 0;
    await this.visit(file, verified, failure, (step + move + count) % count, target.query === undefined);
  }

  /** `Infinity` is the step that fails. It also sets about what is not looked into unasked. */
  async visit(file: File, verified: Verified, failure: Failure, step: number, takeFocus: boolean): Promise<void> {
    const { editor, focus, scheduler } = this.session;
    void scheduler.inquire(file.uri, verified.entry);
    const range = rangeOf(file, placeOfStep(verified, failure, step));
    focus.choose(verified, failure, step);
    focus.visit(file, verified);
    focus.landAt(file.uri, range);
    this.publisher.publish();
    const { text, values } = stepRows(verified.entry.claim.program, failure)
      .slice(0, step + 1)
      .at(-1)!;
    await editor.select(file.uri, range, { takeFocus, description: `${text} ${values}`.trim() });
  }

  /** The one that the target is in, or else the next that fails. */
  private procedureFor(file: File, target: Target): Verified | undefined {
    const { focus, scheduler } = this.session;
    const near = focus.hasLanded(file.uri, target.position)
      ? focus.within(file)?.entry
      : (entryOf(file, target) ?? focus.within(file)?.entry);
    const failing = file.entries.flatMap((entry): Verified[] => {
      const one = assess(entry, scheduler);
      if (!one.verification) return [];
      return one.verification.verdict === 'invalid' && (one.state === 'fails' || entry === near) ? [one] : [];
    });
    return failing.find(({ entry }) => entry.claim.origin.start >= (near?.claim.origin.start ?? 0)) ?? failing[0];
  }
}
