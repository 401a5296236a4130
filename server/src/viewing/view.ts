// The state of the view.

import {
  isEntailment,
  type AnyQuery,
  type Derivation,
  type Failure,
  type Listing,
  type Preorder,
  type Unknown,
} from '#logic';
import {
  causeRows,
  detailHtml,
  failureHtml,
  failureTitle,
  obligationTitle,
  preorderRows,
  procedureHtml,
  stepHtml,
  stepRows,
} from '#report';
import type { Decided, Verified } from '../checking/assessment.js';
import { failuresOf } from '../checking/failures.js';
import { titleOf } from '../checking/title.js';
import type { RunState, ViewState } from '../protocol.js';
import type { Session } from '../session.js';
import { preorderKey } from './focus.js';

export type ViewContent = Omit<ViewState, 'reveal'>;

export class View {
  /** Of the selected preorder alone. */
  private explanation: Explanation | undefined;
  // Results of other queries may arrive many times a second, and they change nothing here.
  private readonly lists = new WeakMap<Listing, Rows>();
  private readonly runs = new WeakMap<Failure, Pick<RunState, 'heading' | 'steps'>>();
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
    const { settled, isOutdated = false } = (assessment && focus.evidenceOf(assessment)) ?? {};
    if (!settled) this.dropExplanation();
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
    if (!settled) return { ...heading, ...NO_ROWS, listing: assessment?.state === 'running' ? 'running' : 'complete' };
    if (settled.verification) return { ...heading, ...this.procedureContent(settled, isOutdated) };
    return { ...heading, ...this.listOf(settled, isOutdated), detail: this.detailOf(settled) };
  }

  private procedureContent(verified: Verified, isOutdated: boolean): List & Pick<ViewState, 'detail' | 'run'> {
    const { entry, verification, isSearched } = verified;
    const { program } = entry.claim;
    const selection = this.session.focus.failureOf(verified);
    if (!selection)
      return { ...NO_ROWS, listing: 'complete', detail: procedureHtml(entry.claim, verification, verified.conflict) };
    const { failure, index, step, obligation, shownObligation } = selection;
    if (!this.runs.has(failure))
      this.runs.set(failure, { heading: failureHtml(program, failure, isSearched), steps: stepRows(program, failure) });
    return {
      ...(obligation ? this.listOf(obligation, isOutdated) : { ...NO_ROWS, listing: 'complete' }),
      detail: shownObligation
        ? this.detailOf(shownObligation)
        : this.render([failure, step], () => stepHtml(program, failure, step)),
      run: {
        ...this.runs.get(failure)!,
        failures: failuresOf(verified).map((one) => failureTitle(program, one)),
        failure: index,
        step,
        shows: shownObligation ? 'preorders' : 'run',
        obligation: obligationTitle(obligation?.isListing ? undefined : obligation?.listing),
      },
    };
  }

  private listOf(decided: Decided, isOutdated: boolean): List {
    const { entry, listing, isListing } = decided;
    const isComplete = isOutdated || entry.claim.kind === 'sat' || listing?.complete;
    return {
      ...this.rowsOf(entry.claim.query, listing),
      listing: isComplete ? 'complete' : isListing ? 'running' : 'more',
      selected: this.session.focus.rowOf(decided),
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
    return this.render(sources, () => detailHtml(entry.claim, preorder ?? result, { derivation, conflict, place }));
  }

  private render(sources: readonly unknown[], html: () => string): string {
    if (!this.rendered?.sources.every((source, index) => source === sources[index]))
      this.rendered = { sources, detail: html() };
    return this.rendered.detail;
  }

  private dropExplanation(): void {
    this.explanation?.controller.abort();
    this.explanation = undefined;
  }

  /** Asks for the derivation if it is not there yet. */
  private derive({ entry }: Decided, preorder: Preorder): Derivation | Unknown | undefined {
    const { query } = entry.claim;
    const subject = `${entry.key}\n${preorderKey(preorder)}`;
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

type Rows = Pick<ViewState, 'preorders' | 'causes'>;

type List = Rows & Pick<ViewState, 'listing' | 'selected'>;

const NO_ROWS: Rows = { preorders: [], causes: [] };

interface Explanation {
  readonly subject: string;
  readonly controller: AbortController;
  derivation: Derivation | Unknown | undefined;
}
