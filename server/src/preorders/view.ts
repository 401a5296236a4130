// The state of the preorder view, and the highlights that go with it.

import { isEntailment, type AnyQuery, type Derivation, type Listing, type Preorder, type Unknown } from '#logic';
import { blameOf, causeRows, detailHtml, preorderRows } from '#report';
import type { Decided } from '../checking/assessment.js';
import { titleOf } from '../checking/title.js';
import type { Highlights, ViewState } from '../protocol.js';
import type { Session } from '../session.js';
import { rangeOf } from '../workspace/file.js';
import { orderText, type Focus } from './focus.js';

export type ViewContent = Omit<ViewState, 'reveal'>;

export class View {
  /** Of the selected preorder alone. */
  private explanation: Explanation | undefined;
  // Results of other queries may arrive many times a second, and they change nothing here.
  private readonly lists = new WeakMap<Listing, Rows>();
  private rendered: { sources: readonly unknown[]; detail: string } | undefined;

  /** `onChange` is called when a derivation has arrived. */
  constructor(
    private readonly session: Session,
    private readonly onChange: () => void,
  ) {}

  /** `undefined` while the view is closed. */
  content(): ViewContent | undefined {
    const { editor, focus } = this.session;
    const assessment = focus.inView()?.assessment;
    const { decided, isOutdated = false } = (assessment && focus.evidenceOf(assessment)) ?? {};
    if (!decided) this.dropExplanation();
    if (!focus.viewed) return undefined;
    const { uri, id, label } = focus.viewed;
    const heading = {
      target: { uri: editor.spell(uri), query: id },
      label,
      state: assessment?.state,
      summary: assessment ? titleOf(assessment) : 'this query is gone',
      pinned: focus.isPinned,
      outdated: isOutdated,
    };
    if (!decided) return { ...heading, ...NO_ROWS, listing: assessment?.state === 'running' ? 'running' : 'complete' };
    const { entry, listing, isListing } = decided;
    const isComplete = isOutdated || entry.claim.kind === 'sat' || listing?.complete;
    return {
      ...heading,
      ...this.rowsOf(entry.claim.query, listing),
      listing: isComplete ? 'complete' : isListing ? 'running' : 'more',
      selected: focus.rowOf(decided),
      detail: this.detailOf(decided),
    };
  }

  private rowsOf(query: AnyQuery, listing: Listing | undefined): Rows {
    if (!listing || !isEntailment(query)) return NO_ROWS;
    const rows = this.lists.get(listing) ?? {
      preorders: preorderRows(query, listing),
      causes: causeRows(query, listing),
    };
    this.lists.set(listing, rows);
    return rows;
  }

  private detailOf(decided: Decided): string {
    const { focus } = this.session;
    const { entry, result, listing, conflict } = decided;
    const preorder = listing?.preorders[focus.rowOf(decided) ?? 0];
    const derivation = preorder && this.derive(decided, preorder);
    const place = preorder?.verdict === 'invalid' ? focus.selectionOf(decided).place : undefined;
    const sources = [entry, result, preorder, derivation, conflict, place];
    if (!this.rendered?.sources.every((source, index) => source === sources[index])) {
      this.rendered = { sources, detail: detailHtml(entry.claim, preorder ?? result, { derivation, conflict, place }) };
    }
    return this.rendered.detail;
  }

  private dropExplanation(): void {
    this.explanation?.controller.abort();
    this.explanation = undefined;
  }

  /** Asks for the derivation if it is not there yet. */
  private derive({ entry }: Decided, preorder: Preorder): Derivation | Unknown | undefined {
    const { query } = entry.claim;
    const subject = `${entry.key}\n${orderText(preorder)}`;
    if (this.explanation?.subject === subject || !isEntailment(query)) return this.explanation?.derivation;
    this.dropExplanation();
    const explanation: Explanation = { subject, controller: new AbortController(), derivation: undefined };
    this.explanation = explanation;
    const keep = (derivation: Derivation | Unknown): void => {
      explanation.derivation = derivation;
      this.onChange();
    };
    // It rejects only when it is dropped.
    this.session.scheduler.explain(query, preorder, explanation.controller.signal).then(keep, () => {});
    return undefined;
  }
}

/** `undefined` where no query has frames. */
export function highlightsOf(focus: Focus): Highlights | undefined {
  const { file, assessment } = focus.inFrames() ?? {};
  if (!file || !assessment?.result) return undefined;
  const shown = assessment.listing?.preorders[focus.rowOf(assessment) ?? 0] ?? assessment.result;
  if (shown.verdict !== 'invalid') return undefined;
  const { origin, involved } = blameOf(assessment.entry.claim.query, shown);
  // The atoms of one abbreviation share its call.
  const faced = new Map(involved.map((note) => [note.origin.start, rangeOf(file, note.origin)]));
  return { uri: file.uri, fault: [rangeOf(file, origin)], faced: [...faced.values()] };
}

type Rows = Pick<ViewState, 'preorders' | 'causes'>;

const NO_ROWS: Rows = { preorders: [], causes: [] };

interface Explanation {
  readonly subject: string;
  readonly controller: AbortController;
  derivation: Derivation | Unknown | undefined;
}
