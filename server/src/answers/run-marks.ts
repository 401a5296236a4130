// What the run of a procedure's selected failure leaves in the text: values, and its path.

import type { Origin } from '#logic';
import { preorderHint, runHints } from '#report';
import type { Assessment, Verified } from '../checking/assessment.js';
import { originOfSite } from '../checking/failures.js';
import { OUTDATED_HINT, type QueryStatus } from '../protocol.js';
import type { Session } from '../session.js';
import type { FailureSelection } from '../viewing/focus.js';
import { relocation } from '../viewing/relocation.js';
import { rangeOf, type Entry, type File, type Span } from '../workspace/file.js';
import type { Hint } from './inlay-hints.js';

interface ShownRun extends FailureSelection {
  readonly verified: Verified;
  readonly isOutdated: boolean;
  /** From the text that was verified to the present one. */
  readonly move: (place: Origin) => Span | undefined;
}

/** Of a procedure that fails, or that the user has stepped into. It stays through edits until the next verdict. */
function shownRun({ focus }: Session, file: File, assessment: Assessment): ShownRun | undefined {
  const { settled: verified, isOutdated = false } = focus.evidenceOf(assessment) ?? {};
  if (!verified?.verification || (verified.state !== 'fails' && focus.within(file)?.entry !== assessment.entry))
    return undefined;
  const selection = focus.failureOf(verified);
  return selection && { ...selection, verified, isOutdated, move: relocation(verified, file, assessment) };
}

/** After each statement its values, or under a preorder of the obligation those of its counter-model. */
export function procedureHints(session: Session, file: File, assessment: Assessment): Hint[] {
  const run = shownRun(session, file, assessment);
  if (!run) return [];
  const { verified, failure, step, shownObligation, isOutdated, move } = run;
  const { claim } = verified.entry;
  const { shown, place } = shownObligation ? session.focus.selectionOf(shownObligation) : {};
  const labels =
    shownObligation && shown && 'model' in shown
      ? [
          {
            origin: originOfSite(verified.entry, failure.site),
            label: preorderHint(shownObligation.entry.claim.query, shown.model, place),
          },
        ]
      : runHints(claim, failure, step);
  const head = endOfParameters(file, assessment.entry);
  const remark = isOutdated ? 'outdated' : run.place && `failure ${run.place}`;
  const hints = labels.flatMap(({ origin, label }): Hint[] => {
    const offset = origin === claim.nameOrigin ? head : move(origin)?.end;
    return offset === undefined ? [] : [{ offset, label, paddingLeft: true }];
  });
  if (remark) hints.unshift({ offset: head, label: remark, paddingLeft: true });
  return isOutdated ? hints.map((hint) => ({ ...hint, data: OUTDATED_HINT })) : hints;
}

/** A hint right after the name would part it from its parameters. */
function endOfParameters(file: File, { claim }: Entry): number {
  const { end } = claim.nameOrigin;
  return end + (/^\s*\([^(){}]*\)/.exec(file.text.getText().slice(end, claim.origin.end))?.[0].length ?? 0);
}

export function pathOf(session: Session, file: File, assessment: Assessment): QueryStatus['path'] {
  const run = shownRun(session, file, assessment);
  if (!run || run.shownObligation) return undefined;
  const sites = new Set(run.failure.steps.flatMap(({ site, depth }) => (depth === 0 ? [site] : [])));
  const spans = [...sites].flatMap((site) => run.move(originOfSite(run.verified.entry, site)) ?? []);
  return { ranges: spans.map((span) => rangeOf(file, span)), outdated: run.isOutdated };
}
