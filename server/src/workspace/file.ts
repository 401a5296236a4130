// A file at one moment, with names for its queries and procedures.

import type { LangiumDocument } from 'langium';
import type { Diagnostic, Position, Range } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { identityOf, type SlahServices } from '#language/editor';
import { allClaims, programKey, queryKey, type AnyClaim, type Origin, type Problem, type Specification } from '#logic';
import type { ValidClaim, ValidProcedure } from '#report';
import { readingProblems } from './disk.js';

/** It never changes: an edit of the file, or of an import, makes a new one. */
export interface File {
  /** In normal form. */
  readonly uri: string;
  /** The same for every URI that leads to this file. */
  readonly identity: string;
  readonly language: 'slah' | 'smt2';
  /** `undefined` unless the file is open. */
  readonly version: number | undefined;
  readonly text: TextDocument;
  /** For the language's services. Unlike the rest, it moves on with the next edit. For SMT-LIB it is blank. */
  readonly document: LangiumDocument;
  /** What is wrong with the text itself. */
  readonly problems: readonly Diagnostic[];
  /** In text order. */
  readonly entries: readonly Entry[];
}

export type Entry = SoundEntry | FaultyEntry;

/** It has no error. Whatever is known about it is found under its key, which stands for its meaning. */
export type SoundEntry = QueryEntry | ProcedureEntry;

export interface QueryEntry extends Naming {
  readonly claim: ValidClaim;
  readonly key: string;
}

/** Its key has its callees' contracts, but not their bodies. */
export interface ProcedureEntry extends Naming {
  readonly claim: ValidProcedure;
  readonly key: string;
  /** The text of its claim's origin. */
  readonly text: string;
}

interface FaultyEntry extends Naming {
  readonly claim: AnyClaim;
  readonly key: undefined;
  /** The first in the query, or else the last before it. */
  readonly error: Problem | undefined;
}

export type Span = Pick<Origin, 'start' | 'end'>;

interface Naming {
  readonly id: string;
  readonly label: string;
}

export function fileOf(
  document: LangiumDocument,
  version: number | undefined,
  analyser: SlahServices['analysis']['Analyser'],
): File {
  const uri = document.uri.toString();
  // A copy, as edits change the buffer's document in place.
  const text = TextDocument.create(uri, 'slah', 0, document.textDocument.getText());
  const entries = entriesOf(analyser.specificationOf(document), text);
  const problems = version === undefined && text.getText() === '' ? readingProblems(uri) : (document.diagnostics ?? []);
  return { uri, identity: identityOf(uri), language: 'slah', version, text, document, problems, entries };
}

export function isSound(entry: Entry): entry is SoundEntry {
  return entry.key !== undefined;
}

export function isProcedure(entry: Entry): entry is ProcedureEntry {
  return isSound(entry) && entry.claim.kind === 'proc';
}

export function rangeOf(file: Pick<File, 'text'>, origin: Span): Range {
  return { start: file.text.positionAt(origin.start), end: file.text.positionAt(origin.end) };
}

export function offsetsOf(file: File, { start, end }: Range): Span {
  return { start: file.text.offsetAt(start), end: file.text.offsetAt(end) };
}

/** Both ends count, as a cursor stands between characters. */
export function touches(file: File, span: Span, range: Range): boolean {
  const { start, end } = offsetsOf(file, range);
  return span.start <= end && start <= span.end;
}

export function isAt(file: File, span: Span, position: Position): boolean {
  return touches(file, span, { start: position, end: position });
}

export function contains(outer: Origin, inner: Origin): boolean {
  return outer.source === inner.source && outer.start <= inner.start && inner.end <= outer.end;
}

/** In SMT-LIB a query's text is its `check-sat`, and the commands before that belong to it too. */
export function entryAt(file: File, position: Position): Entry | undefined {
  const offset = file.text.offsetAt(position);
  if (file.language === 'smt2') return file.entries.find(({ claim }) => offset <= claim.origin.end);
  return file.entries.findLast(({ claim }) => claim.origin.start <= offset && offset <= claim.origin.end);
}

/** The query at the position, or else the next, or else the last. */
export function entryNear(file: File, position: Position): Entry | undefined {
  const offset = file.text.offsetAt(position);
  return (
    entryAt(file, position) ?? file.entries.find(({ claim }) => offset < claim.origin.start) ?? file.entries.at(-1)
  );
}

/** The problems are in text order. */
export function entriesOf(specification: Specification, text: TextDocument): Entry[] {
  const errors = specification.problems.filter(({ severity }) => severity === 'error').reverse();
  let earlier: Problem | undefined;
  const counts = new Map<string, number>();
  return allClaims(specification).map((claim): Entry => {
    const name = claim.name ?? '';
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    const id = name !== '' && count === 1 ? name : `${name}#${count}`;
    const label = claim.name ?? `${claim.kind} at line ${text.positionAt(claim.origin.start).line + 1}`;
    if (isValid(claim)) return { id, label, claim, key: queryKey(claim.query) };
    if (claim.kind === 'proc' && claim.program) {
      const { program, origin } = claim;
      // A copy, as the claim itself keeps the analysis of the whole file alive.
      return {
        id,
        label,
        claim: { ...claim, program },
        key: programKey(program),
        text: text.getText().slice(origin.start, origin.end),
      };
    }
    while ((errors.at(-1)?.origin.start ?? Infinity) < claim.origin.start) earlier = errors.pop();
    const own = errors.at(-1);
    return {
      id,
      label,
      claim,
      key: undefined,
      error: own && own.origin.start <= claim.origin.end ? own : (earlier ?? own),
    };
  });
}

function isValid(claim: AnyClaim): claim is ValidClaim {
  return claim.kind !== 'proc' && claim.query !== undefined;
}
