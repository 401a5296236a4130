// The commands that move among preorders.

import { originOf, printOrder, type Preorder } from '#logic';
import { blameOf, findingOf } from '#report';
import { titleOf } from '../answers/lenses.js';
import { assess, type Assessment, type Decided } from '../checking/assessment.js';
import { findStep, type Direction, type Step } from '../preorders/stepping.js';
import { DEFAULT_SETTINGS, type PartTarget, type PreorderTarget, type Target } from '../protocol.js';
import type { Publisher } from '../publisher.js';
import type { Session } from '../session.js';
import { isSound, rangeOf, type File } from '../workspace/file.js';
import { entryOf, isWholeFile } from './targets.js';

export class PreorderCommands {
  constructor(
    private readonly session: Session,
    private readonly publisher: Publisher,
  ) {}

  async goTo(target: PreorderTarget, takeFocus: boolean): Promise<void> {
    const { file, assessment } = (await this.locate(target)) ?? {};
    if (!file || !assessment?.result) return;
    await this.visit(file, assessment, assessment.listing?.preorders[target.preorder ?? 0], takeFocus);
  }

  async step(target: Target, direction: Direction): Promise<void> {
    const { editor, workspace } = this.session;
    const find = async (): Promise<[File, Step] | []> => {
      await workspace.settled();
      const file = workspace.file(target.uri);
      const start = file && (target.query === undefined ? target.position : entryOf(file, target));
      const step = file && findStep(this.session, file, start, direction);
      return step ? [file, step] : [];
    };
    let [file, step] = await find();
    if (file && step && !step.decided.listing) {
      await this.list(file, step.decided, 0);
      [file, step] = await find();
    }
    if (file && step) await this.visit(file, step.decided, step.preorder, true);
    else editor.tell('info', 'No checked query in this file has a failing preorder.');
  }

  async listMore(target: Target): Promise<void> {
    const { file, assessment } = (await this.locate(target)) ?? {};
    if (file && assessment?.result) await this.list(file, assessment, assessment.listing?.preorders.length ?? 0);
    this.publisher.publish();
  }

  /** A query that is not yet checked is checked now, as the view has nothing else to show. */
  async openView(target: Target): Promise<void> {
    const { editor, focus, scheduler } = this.session;
    const { file, assessment } = (await this.locate(target)) ?? {};
    if (!file || !assessment) return editor.tell('info', 'There is no query to show here.');
    const { entry } = assessment;
    if (focus.resolve()?.assessment.entry !== entry) focus.choose(file, entry);
    focus.isViewOpen = true;
    const sound = [entry].filter(isSound);
    scheduler.check(file, sound, false);
    this.publisher.publish(true);
    await scheduler.decided(sound);
    const decided = assess(entry, scheduler);
    if (decided.result && decided.state !== 'unknown') void this.list(file, decided, 0);
  }

  async goToPart(target: PartTarget): Promise<void> {
    const { file, assessment } = (await this.locate(target)) ?? {};
    const query = assessment?.entry.claim.query;
    if (!file || !query) return;
    const range = rangeOf(file, originOf(query, target.part));
    await this.session.editor.select(file.uri, range, { takeFocus: false, description: file.text.getText(range) });
  }

  /** A whole file stands for the query in focus, or else its first. */
  private async locate(target: Target): Promise<{ file: File; assessment: Assessment } | undefined> {
    const { configuration, focus, scheduler, workspace } = this.session;
    await configuration.ready();
    await workspace.load([target.uri]);
    const file = workspace.file(target.uri);
    if (!file) return undefined;
    const focused = focus.resolve();
    if (isWholeFile(target) && focused?.file === file) return focused;
    const entry = isWholeFile(target) ? file.entries[0] : entryOf(file, target);
    return entry && { file, assessment: assess(entry, scheduler) };
  }

  /** One page beyond the first `past`. The user has asked, so a limit of 0 does not hold. */
  private list(file: File, { entry }: Decided, past: number): Promise<void> {
    const page = this.session.configuration.current.preorderLimit || DEFAULT_SETTINGS.preorderLimit;
    return this.session.scheduler.listNow(file.uri, entry, past + page);
  }

  private async visit(file: File, decided: Decided, preorder: Preorder | undefined, takeFocus: boolean): Promise<void> {
    const { editor, focus } = this.session;
    const { entry, result, conflict } = decided;
    focus.choose(file, entry, preorder);
    this.publisher.publish();
    const shown = preorder ?? result;
    if (shown.verdict === 'invalid') {
      const { origin, reason } = blameOf(entry.claim.query, shown);
      const description = preorder ? `under ${printOrder(preorder.order)}: ${reason}` : reason;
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
