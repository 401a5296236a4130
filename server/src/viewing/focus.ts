// What the user is looking at. This is the one place that chooses among a query's counter-models, and among a
// procedure's failures: the error, the lens, the hints, the hover, the frames and the view all ask it.

import type { Position, Range } from 'vscode-languageserver';
import { printOrder, type Failure, type Outcome, type Preorder, type Result } from '#logic';
import { runOf } from '#report';
import {
  assess,
  assessQuery,
  failingPreorders,
  isSettled,
  type Assessment,
  type Decided,
  type Settled,
  type Verified,
} from '../checking/assessment.js';
import { failuresOf, obligationEntry } from '../checking/failures.js';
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

/** The failure that stands for a procedure's result, and what is shown of it. */
export interface FailureSelection {
  readonly failure: Failure;
  readonly index: number;
  /** Such as "2 of 3", where there are several. */
  readonly place: string | undefined;
  /** How many of the run's steps are done. At first all are, and the last one fails. */
  readonly step: number;
  readonly lastStep: number;
  /** The failing obligation as an entailment, once that is decided. */
  readonly obligation: Decided | undefined;
  /** The obligation again, while its selected preorder is shown in place of the run. */
  readonly shownObligation: Decided | undefined;
}

/** The present result, or else the last that there was. */
export interface Evidence {
  readonly settled: Settled;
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
  /** By lineage. */
  private readonly failureChoices = new WeakMap<object, FailureChoice>();
  /** What the last step selected in the text. */
  private landing: { readonly uri: string; readonly range: Range } | undefined;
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
    const index = choice ? preorders.findIndex((preorder) => preorderKey(preorder) === choice.order) : -1;
    // After an edit, a fault that is left matters more than the preorder that was mended.
    const isMended =
      choice?.isInherited && preorders[index]?.verdict !== 'invalid' && preorders[0]!.verdict === 'invalid';
    return isMended ? 0 : Math.max(0, index);
  }

  evidenceOf(assessment: Assessment): Evidence | undefined {
    const settled = isSettled(assessment) ? assessment : this.history.before(assessment.entry);
    return settled && { settled, isOutdated: settled !== assessment };
  }

  /** The selected failure, or the one with this index. After an edit, the same obligation stays selected if it still fails. */
  failureOf(verified: Verified, wanted?: number): FailureSelection | undefined {
    const { entry } = verified;
    const failures = failuresOf(verified);
    const choice = this.failureChoices.get(this.history.lineageOf(entry));
    const chosen = failures.findIndex((one) => failureName(one) === choice?.failure);
    const index = wanted ?? Math.max(0, chosen);
    const failure = failures[index];
    if (!failure) return undefined;
    const own = index === chosen && choice?.key === entry.key ? choice : undefined;
    const lastStep = runOf(entry.claim.program, failure).lines.length;
    const obligation = assessQuery(obligationEntry(entry, failure), this.scheduler);
    return {
      failure,
      index,
      place: failures.length > 1 ? `${index + 1} of ${failures.length}` : undefined,
      // A run from the entry may since have replaced the one that was stepped through.
      step: Math.min((own?.model === failure.model ? own.step : undefined) ?? Infinity, lastStep),
      lastStep,
      obligation,
      shownObligation: own?.showsPreorders ? obligation : undefined,
    };
  }

  /** Selects a failure, and a step of its run or its obligation's preorders. Without either, one that is selected stays as it is. */
  choose({ entry }: Verified, failure: Failure, shown?: number | 'preorders'): void {
    const lineage = this.history.lineageOf(entry);
    if (shown === undefined && this.failureChoices.get(lineage)?.failure === failureName(failure)) return;
    this.failureChoices.set(lineage, {
      failure: failureName(failure),
      key: entry.key,
      model: failure.model,
      step: shown === 'preorders' ? undefined : shown,
      showsPreorders: shown === 'preorders',
    });
  }

  landAt(uri: string, range: Range): void {
    this.landing = { uri, range };
  }

  /** Whether the cursor is where a step put it. That may be in a callee, but the user is still looking at the caller. */
  hasLanded(uri: string, position: Position | undefined): boolean {
    const { start, end } = (this.inFrames() && this.landing?.uri === uri ? this.landing.range : undefined) ?? {};
    return [start, end].some((one) => one && one.line === position?.line && one.character === position.character);
  }

  /** Frames the query's fault, under the preorder if one is given. */
  visit(file: File, { entry, result }: Assessment, preorder?: Preorder): void {
    if (result && preorder) this.choices.set(result, { order: preorderKey(preorder), isInherited: false });
    // An obligation has the id of its procedure.
    const own = file.entries.find(({ id }) => id === entry.id) ?? entry;
    this.framed = bookmarkOf(file, own);
    this.follow(file, own);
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
    const inherited = earlier?.result && this.choices.get(earlier.result);
    if (inherited) this.choices.set(result, { ...inherited, isInherited: true });
    return this.choices.get(result);
  }
}

/** It names the preorder by its text, so that it outlives new listings. */
interface Choice {
  readonly order: string;
  readonly isInherited: boolean;
}

interface FailureChoice {
  readonly failure: string;
  /** The rest holds only for the procedure with this key, and the step only for the run that starts in this model. */
  readonly key: string;
  readonly model: Failure['model'];
  readonly step: number | undefined;
  readonly showsPreorders: boolean;
}

function failureName({ site, breakdown }: Failure): string {
  return `${breakdown.obligation} ${site}`;
}

const preorderKeys = new WeakMap<Preorder, string>();

/** Two alternatives of an antecedent may have the same order. */
export function preorderKey(preorder: Preorder): string {
  const text = preorderKeys.get(preorder) ?? `${preorder.antecedent ?? 0} ${printOrder(preorder.order)}`;
  preorderKeys.set(preorder, text);
  return text;
}
