// The frames in the text, around the selected fault and what bears on it.

import { isDeepStrictEqual } from 'node:util';
import { blameOf } from '#report';
import type { Decided, Verified } from '../checking/assessment.js';
import { originOfSite } from '../checking/failures.js';
import type { Highlights } from '../protocol.js';
import { rangeOf, type File } from '../workspace/file.js';
import type { Focus } from './focus.js';
import { faultsOf, placeOfStep } from './places.js';

/** `undefined` where no query has frames. */
export function highlightsOf(focus: Focus): Highlights | undefined {
  const { file, assessment } = focus.inFrames() ?? {};
  if (file && assessment?.verification) return runHighlights(focus, file, assessment);
  return file && assessment?.result && faultHighlights(focus, file, assessment);
}

/** An obligation's antecedent is not written anywhere, so the statement stands for it. */
function runHighlights(focus: Focus, file: File, verified: Verified): Highlights | undefined {
  const { failure, step = 0, lastStep, shownObligation } = focus.failureOf(verified) ?? {};
  if (!failure) return undefined;
  const isAtEnd = shownObligation !== undefined || step === lastStep;
  const statement = rangeOf(
    file,
    isAtEnd ? originOfSite(verified.entry, failure.site) : placeOfStep(verified, failure, step),
  );
  const error = isAtEnd ? faultsOf(verified, failure).map((origin) => rangeOf(file, origin)) : [];
  const fault = (shownObligation && faultHighlights(focus, file, shownObligation)?.fault) ?? error;
  return { uri: file.uri, fault, faced: isDeepStrictEqual(fault[0], statement) ? [] : [statement] };
}

function faultHighlights(focus: Focus, file: File, decided: Decided): Highlights | undefined {
  const shown = decided.listing?.preorders[focus.rowOf(decided) ?? 0] ?? decided.result;
  if (shown.verdict !== 'invalid') return undefined;
  const { origin, involved } = blameOf(decided.entry.claim.query, shown);
  // The atoms of one abbreviation share its call.
  const faced = new Map(involved.map((note) => [note.origin.start, rangeOf(file, note.origin)]));
  return { uri: file.uri, fault: [rangeOf(file, origin)], faced: [...faced.values()] };
}
