// The names in a file, and what each means.

import type { Origin } from '#logic';
import type { Analysis } from '../analysis/analysis.js';
import type { Binder, Reference } from '../generated/ast.js';
import { spanOf } from '../parser/nodes.js';
import { roleOf } from '../scopes/locals.js';
import { resolve, type Declared, type ScopedFile } from '../scopes/scope.js';
import { originIn, sectionAt, type Section, type SourceFile } from '../syntax/source-file.js';

export interface Occurrence {
  readonly node: Binder | Reference;
  readonly section: Section;
  readonly origin: Origin;
  /** Absent for an undeclared name, and for `blk`. */
  readonly declared: Declared | undefined;
}

export interface VariableUse {
  /** As models and runs have it. */
  readonly name: string;
  readonly origin: Origin;
}

/** The name that holds the offset, or ends at it. */
export function occurrenceAt(view: ScopedFile, offset: number): Occurrence | undefined {
  const section = sectionAt(view.file, offset);
  const node = section?.syntax.names.findLast((name) => section.start + spanOf(name).start <= offset);
  const occurrence = section && node && toOccurrence(node, section, view);
  return occurrence && offset <= occurrence.origin.end ? occurrence : undefined;
}

export function occurrencesIn(section: Section, view: ScopedFile): Occurrence[] {
  return section.syntax.names.map((node) => toOccurrence(node, section, view));
}

export function occurrencesNamed(name: string, view: ScopedFile): Occurrence[] {
  return view.file.sections.flatMap((section) =>
    section.syntax.names.filter((node) => node.name === name).map((node) => toOccurrence(node, section, view)),
  );
}

/** In one file, the declaration included. */
export function occurrencesOf(target: Declared, view: ScopedFile): Occurrence[] {
  const { source, start } = originOf(target);
  return occurrencesNamed(target.binder.name, view).filter(
    ({ declared }) => declared?.section.source === source && originOf(declared).start === start,
  );
}

/** The uses of the file's variables, and of the `locals`, which come with their names in the logic. */
export function variableUsesIn(section: Section, view: ScopedFile, locals: ReadonlyMap<Binder, string>): VariableUse[] {
  return occurrencesIn(section, view).flatMap(({ declared, origin }) => {
    const binder = declared?.binder;
    const name = binder && (roleOf(binder) === 'variable' ? binder.name : locals.get(binder));
    return name === undefined ? [] : [{ name, origin }];
  });
}

export function originOf({ binder, section }: Declared): Origin {
  return originIn(section, spanOf(binder));
}

/** The file of a declaration that the analysed file can see. */
export function fileOf({ section }: Declared, { file, imports }: Analysis): SourceFile {
  return [file, ...imports.map((module) => module.file)].find(({ sections }) => sections.includes(section))!;
}

function toOccurrence(node: Binder | Reference, section: Section, { scope }: ScopedFile): Occurrence {
  const declared = node.$type === 'Binder' ? { binder: node, section } : resolve(node, section, scope)[0];
  return { node, section, origin: originIn(section, spanOf(node)), declared };
}
