// The query and preorder that the user is looking at. Hovers, hints, highlights and the view all show it.

import { printOrder, type Outcome, type Preorder } from '#logic';
import { assess, type Assessment, type Decided } from '../checking/assessment.js';
import type { Scheduler } from '../checking/scheduler.js';
import type { Entry, File } from '../workspace/file.js';
import type { Workspace } from '../workspace/workspace.js';

export interface Focused {
  readonly file: File;
  readonly assessment: Assessment;
  /** `undefined` while the query has no preorders listed. */
  readonly selected: { readonly index: number; readonly preorder: Preorder } | undefined;
}

/** It names the preorder by its text, so that the choice outlives edits and new listings. */
export interface Choice extends Pick<Entry, 'id' | 'label' | 'key'> {
  readonly uri: string;
  readonly order: string | undefined;
}

export class Focus {
  choice: Choice | undefined;
  isViewOpen = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly scheduler: Scheduler,
  ) {}

  /** Without a preorder, the first one, whichever that will be. */
  choose({ uri }: File, { id, label, key }: Entry, preorder?: Preorder): void {
    this.choice = { uri, id, label, key, order: preorder && orderText(preorder) };
  }

  clear(): void {
    this.choice = undefined;
    this.isViewOpen = false;
  }

  /** Finds the choice in the present text. Only an open view follows a query through a change of meaning. */
  resolve(): Focused | undefined {
    const { choice } = this;
    const file = choice && this.workspace.file(choice.uri);
    const entry = choice && file && relocate(choice, file.entries);
    if (!this.isViewOpen && entry?.key !== choice?.key) this.choice = undefined;
    if (!this.choice || !file || !entry) return undefined;
    this.choice = { ...this.choice, id: entry.id, label: entry.label, key: entry.key };

    const assessment = assess(entry, this.scheduler);
    const preorders = (assessment.result && assessment.listing?.preorders) ?? [];
    const index = Math.max(0, preorders.map(orderText).indexOf(choice.order ?? ''));
    const preorder = preorders[index];
    return { file, assessment, selected: preorder && { index, preorder } };
  }

  /** The chosen preorder, if it is a failing one of this query, and else the verdict. */
  shownFor({ entry, result }: Decided): Outcome | Preorder {
    const focused = this.resolve();
    const preorder = focused?.assessment.entry === entry ? focused.selected?.preorder : undefined;
    return preorder?.verdict === 'invalid' ? preorder : result;
  }
}

/** A name identifies a query through any edit. One with no name is known by its meaning, or failing that its place. */
function relocate({ id, key }: Choice, entries: readonly Entry[]): Entry | undefined {
  const inPlace = entries.find((entry) => entry.id === id);
  if (key === undefined || inPlace?.key === key || inPlace?.claim.name !== undefined) return inPlace;
  return entries.find((entry) => entry.key === key) ?? inPlace;
}

const orderTexts = new WeakMap<Preorder, string>();

function orderText(preorder: Preorder): string {
  const text = orderTexts.get(preorder) ?? printOrder(preorder.order);
  orderTexts.set(preorder, text);
  return text;
}
