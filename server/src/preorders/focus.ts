// What the user is looking at. This is the one place that chooses among a query's counter-models: the error, the lens,
// the hints, the hover, the frames and the view all ask it.

import { printOrder, type Outcome, type Preorder, type Result } from '#logic';
import { assess, failingPreorders, type Assessment, type Decided } from '../checking/assessment.js';
import type { Scheduler } from '../checking/scheduler.js';
import type { Entry, File } from '../workspace/file.js';
import type { Workspace } from '../workspace/workspace.js';
import { bookmarkOf, finderIn, History, type Bookmark } from './history.js';

/** The model that stands for a query's result. */
export interface Selection {
  /** A failing preorder, or else the verdict itself. */
  readonly shown: Outcome;
  /** Into the listing, if it is a preorder. */
  readonly index?: number;
  /** Such as "2 of 4", where there are several. */
  readonly place?: string;
}

/** A query's present result, or else the last that it had. */
export interface Evidence {
  readonly decided: Decided;
  readonly isOutdated: boolean;
}

export interface Focused {
  readonly file: File;
  readonly assessment: Assessment;
}

export class Focus {
  /** The query in the view, while that is open. */
  viewed: Bookmark | undefined;
  /** The view stays on its query, wherever the cursor and the steps go. */
  isPinned = false;
  /** The query whose fault has frames in the text. */
  private framed: Bookmark | undefined;
  private readonly choices = new WeakMap<Result, Choice>();
  private readonly history: History;

  constructor(
    private readonly workspace: Workspace,
    private readonly scheduler: Scheduler,
  ) {
    this.history = new History(workspace, scheduler);
  }

  selectionOf(decided: Decided): Selection {
    const failing = failingPreorders(decided);
    const row = this.rowOf(decided) ?? 0;
    // Failing preorders come first in a listing.
    const index = row < failing.length ? row : 0;
    const shown = failing[index];
    if (!shown) return { shown: decided.result };
    const total = `${failing.length}${decided.listing?.allFailing ? '' : '+'}`;
    return { shown, index, place: failing.length > 1 ? `${index + 1} of ${total}` : undefined };
  }

  /** The index of the chosen preorder, which in the view may also be one that holds. */
  rowOf(decided: Decided): number | undefined {
    const preorders = decided.listing?.preorders ?? [];
    if (preorders.length === 0) return undefined;
    const choice = this.choiceFor(decided);
    const index = choice ? preorders.findIndex((preorder) => orderText(preorder) === choice.order) : -1;
    // After an edit, a fault that is left matters more than the preorder that was mended.
    const isMended =
      choice?.isInherited && preorders[index]?.verdict !== 'invalid' && preorders[0]!.verdict === 'invalid';
    return isMended ? 0 : Math.max(0, index);
  }

  evidenceOf(assessment: Assessment): Evidence | undefined {
    const decided = assessment.result ? assessment : this.history.before(assessment.entry);
    return decided && { decided, isOutdated: decided !== assessment };
  }

  /** Frames the query's fault, under the preorder if one is given. */
  visit(file: File, { entry, result }: Assessment, preorder?: Preorder): void {
    if (result && preorder) this.choices.set(result, { order: orderText(preorder), isInherited: false });
    this.framed = bookmarkOf(file, entry);
    this.follow(file, entry);
  }

  /** An open view goes to the query, unless it is pinned. */
  follow(file: File, entry: Entry): void {
    if (this.viewed && !this.isPinned) this.open(file, entry);
  }

  open(file: File, entry: Entry): void {
    this.viewed = bookmarkOf(file, entry);
  }

  closeView(): void {
    this.viewed = undefined;
    this.isPinned = false;
    this.dismissFrames();
  }

  dismissFrames(): void {
    this.framed = undefined;
  }

  /** Finds the view's query in the present text, through any edit. */
  inView(): Focused | undefined {
    const focused = this.find(this.viewed);
    if (focused) this.open(focused.file, focused.assessment.entry);
    return focused;
  }

  /** Frames go when their query's meaning changes. */
  inFrames(): Focused | undefined {
    const found = this.find(this.framed);
    const focused = found?.assessment.entry.key === this.framed?.key ? found : undefined;
    this.framed = focused && bookmarkOf(focused.file, focused.assessment.entry);
    return focused;
  }

  /** The query that a command on the whole file is about, if there is one. */
  within(file: File): Assessment | undefined {
    return [this.inFrames(), this.inView()].find((focused) => focused?.file === file)?.assessment;
  }

  private find(bookmark: Bookmark | undefined): Focused | undefined {
    const file = bookmark && this.workspace.file(bookmark.uri);
    const entry = file && finderIn(file)(bookmark);
    return entry && { file, assessment: assess(entry, this.scheduler) };
  }

  /** A new result starts from the preorder that was chosen for the one before it. */
  private choiceFor({ entry, result }: Decided): Choice | undefined {
    const earlier = this.choices.has(result) ? undefined : this.history.before(entry);
    const inherited = earlier && this.choices.get(earlier.result);
    if (inherited) this.choices.set(result, { ...inherited, isInherited: true });
    return this.choices.get(result);
  }
}

/** It names the preorder by its text, so that it outlives new listings. */
interface Choice {
  readonly order: string;
  readonly isInherited: boolean;
}

const orderTexts = new WeakMap<Preorder, string>();

/** Two alternatives of an antecedent may have the same order. */
export function orderText(preorder: Preorder): string {
  const text = orderTexts.get(preorder) ?? `${preorder.antecedent ?? 0} ${printOrder(preorder.order)}`;
  orderTexts.set(preorder, text);
  return text;
}
