// The state of the preorder view, and the highlights that go with it.

import { printOrder, type Derivation, type Preorder, type Unknown } from '#logic';
import { blameOf, detailHtml, preorderRow } from '#report';
import { titleOf } from '../answers/lenses.js';
import type { Decided } from '../checking/assessment.js';
import type { Highlights, ViewState } from '../protocol.js';
import type { Session } from '../session.js';
import { rangeOf } from '../workspace/file.js';
import type { Choice, Focused } from './focus.js';

export type ViewContent = Omit<ViewState, 'reveal'>;

export class View {
  /** Of the selected preorder alone. */
  private explanation: Explanation | undefined;
  private rendered: { sources: readonly unknown[]; rendering: Rendering } | undefined;

  /** `onChange` is called when a derivation has arrived. */
  constructor(
    private readonly session: Session,
    private readonly onChange: () => void,
  ) {}

  contentOf({ uri, id, label }: Choice, focused: Focused | undefined): ViewContent {
    const { editor } = this.session;
    const assessment = focused?.assessment;
    const heading = { target: { uri: editor.spell(uri), query: id }, label, state: assessment?.state };
    if (!assessment?.result) {
      this.dropExplanation();
      const summary = assessment ? titleOf(assessment) : 'this query is gone';
      return { ...heading, summary, preorders: [], listing: assessment?.state === 'running' ? 'running' : 'complete' };
    }
    const isComplete = assessment.entry.claim.kind === 'sat' || assessment.listing?.complete;
    return {
      ...heading,
      summary: titleOf(assessment),

      listing: isComplete ? 'complete' : assessment.isListing ? 'running' : 'more',
      selected: focused?.selected?.index,
      ...this.render(assessment, focused?.selected?.preorder),
    };
  }

  dropExplanation(): void {
    this.explanation?.controller.abort();
    this.explanation = undefined;
  }

  /** Results of other queries may arrive many times a second, and they change nothing here. */
  private render(decided: Decided, preorder: Preorder | undefined): Rendering {
    const { entry, result, listing } = decided;
    const derivation = preorder && this.derive(decided, preorder);
    const sources = [entry, result, listing, preorder, derivation];
    if (this.rendered?.sources.every((source, index) => source === sources[index])) return this.rendered.rendering;
    const rendering = {
      preorders: listing?.preorders.map((each) => preorderRow(entry.claim.query, each)) ?? [],
      detail: detailHtml(entry.claim.query, preorder ?? result, derivation),
    };
    this.rendered = { sources, rendering };
    return rendering;
  }

  /** Asks for the derivation if it is not there yet. */
  private derive({ entry }: Decided, { order }: Preorder): Derivation | Unknown | undefined {
    const { query } = entry.claim;
    const subject = `${entry.key}\n${printOrder(order)}`;
    if (this.explanation?.subject === subject || query.kind !== 'entail') return this.explanation?.derivation;
    this.dropExplanation();
    const explanation: Explanation = { subject, controller: new AbortController(), derivation: undefined };
    this.explanation = explanation;
    const keep = (derivation: Derivation | Unknown): void => {
      explanation.derivation = derivation;
      this.onChange();
    };
    // It rejects only when it is dropped.
    this.session.scheduler.explain(query, order, explanation.controller.signal).then(keep, () => {});
    return undefined;
  }
}

export function highlightsOf(focused: Focused | undefined): Omit<Highlights, 'uri'> {
  const query = focused?.assessment.entry.claim.query;
  const preorder = focused?.selected?.preorder;
  if (!focused || !query || preorder?.verdict !== 'invalid') return { fault: [], faced: [] };
  const { origin, faced } = blameOf(query, preorder);
  return {
    fault: [rangeOf(focused.file, origin)],
    faced: [...new Set(faced)].map((atom) => rangeOf(focused.file, atom)),
  };
}

type Rendering = Pick<ViewState, 'preorders' | 'detail'>;

interface Explanation {
  readonly subject: string;
  readonly controller: AbortController;
  derivation: Derivation | Unknown | undefined;
}
