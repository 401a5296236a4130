// The hover in a procedure: why a statement fails, a name's value in the run, and what is known before the statement.

import { setTimeout as sleep } from 'node:timers/promises';
import type { Position, Range } from 'vscode-languageserver';
import { mainOf, statementsIn, type Failure, type Origin } from '#logic';
import {
  failureMarkdown,
  hoverMarkdown,
  procedureMarkdown,
  runValueMarkdown,
  statesMarkdown,
  variableMarkdown,
  type CommandLink,
} from '#report';
import { assess, type Verified } from '../checking/assessment.js';
import { failuresOf, originOfSite } from '../checking/failures.js';
import { COMMANDS } from '../protocol.js';
import type { Session } from '../session.js';
import { errorOf, failureAt, marksOf } from '../viewing/places.js';
import { isAt, rangeOf, type File, type ProcedureEntry } from '../workspace/file.js';

export interface Section {
  readonly text: string;
  readonly range: Range | undefined;
}

/** `ofName` is what else there is to say here. It stands after the result, and before the states, which may be many. */
export async function procedureSections(
  session: Session,
  file: File,
  entry: ProcedureEntry,
  position: Position,
  ofName: readonly Section[],
  signal: AbortSignal,
): Promise<Section[]> {
  const isHere = (origin: Origin): boolean => isAt(file, origin, position);
  const { body, end } = mainOf(entry.claim.program);
  const site = [...statementsIn(body!).map((statement) => statement.site), end].findLast((one) =>
    isHere(originOfSite(entry, one)),
  );
  const assessment = assess(entry, session.scheduler);
  const sections = [
    ...(assessment.verification ? resultSections(session, file, assessment, position, site) : []),
    ...ofName,
  ];
  // The error of a body that ends without a return stands on a clause, outside the statements.
  const isOnError =
    assessment.verification && failuresOf(assessment).some((failure) => isHere(errorOf(assessment, failure)));
  if (site === undefined && !isOnError) return sections;

  const before = site ?? end;
  const states = session.scheduler.verifier.statesBefore(entry, before, signal);
  const found = await (sections.length === 0
    ? states
    : Promise.race([states, sleep(PATIENCE_MS, 'pending' as const, { ref: false })]));
  const range = site === undefined ? undefined : rangeOf(file, originOfSite(entry, site));
  return [...sections, { text: statesMarkdown(entry.claim.program, found, before === end), range }];
}

/** How long the rest of a hover waits for the states. They are kept when they come. */
const PATIENCE_MS = 1500;

function resultSections(
  session: Session,
  file: File,
  verified: Verified,
  position: Position,
  site: number | undefined,
): Section[] {
  const { focus, language } = session;
  const { claim } = verified.entry;
  const isHere = (origin: Origin): boolean => isAt(file, origin, position);
  const section = (text: string | undefined, origin: Origin): Section[] =>
    text ? [{ text, range: rangeOf(file, origin) }] : [];
  const selection = focus.failureOf(verified);
  if (isHere(claim.nameOrigin)) {
    const text = selection
      ? describe(session, file, verified, selection.failure, isHere)
      : procedureMarkdown(claim, verified.verification, verified.conflict);
    return section(text, claim.nameOrigin);
  }
  if (!selection) return [];
  const failure = failureAt(focus, file, verified, position)!;
  const mark = marksOf(verified, failure).find(isHere);
  // A failure gives the values too.
  if (mark) return section(describe(session, file, verified, failure, isHere), mark);

  const use =
    verified.state === 'fails' &&
    language.analysis.Analyser.variablesInProcedure(file.document, claim.program).find(({ origin }) => isHere(origin));
  if (!use) return [];
  const { shownObligation, step } = selection;
  if (!shownObligation)
    return section(runValueMarkdown(claim.program, selection.failure, step, use.name, site), use.origin);
  const { shown, place } = focus.selectionOf(shownObligation);
  const value = 'model' in shown ? shown.model.stack.get(use.name) : undefined;
  return value === undefined
    ? []
    : section(variableMarkdown(shownObligation.entry.claim.query, use.name, value, place), use.origin);
}

function describe(
  { editor, focus, scheduler }: Session,
  file: File,
  verified: Verified,
  failure: Failure,
  isHere: (origin: Origin) => boolean,
): string {
  const { entry, state, isSearched } = verified;
  if (!isSearched) void scheduler.inquire(file.uri, entry);
  const index = failuresOf(verified).indexOf(failure);
  const target = { uri: editor.spell(file.uri), query: entry.id, failure: index };
  const { shownObligation, place } = focus.failureOf(verified, index)!;
  const view = {
    title: shownObligation ? 'Show preorders' : 'Show the run',
    command: COMMANDS.openView,
    arguments: [target],
  };
  const links: CommandLink[] = editor.extended ? [view] : [];
  // Other editors do not put diagnostics into their hovers.
  const isBesideError = editor.extended && state === 'fails' && isHere(errorOf(verified, failure));
  const options = { drawing: editor.theme, links, isBesideError };
  if (!shownObligation) return failureMarkdown(entry.claim.program, failure, { ...options, place, isSearched });
  const selection = focus.selectionOf(shownObligation);
  return hoverMarkdown(shownObligation.entry.claim, selection.shown, { ...options, place: selection.place });
}
