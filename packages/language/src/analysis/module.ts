// What a file means apart from its queries, which is all that its importers need. A module is made from the modules of
// its direct imports, so each file is analysed once, however many import it. An earlier module only saves work.

import type { Problem } from '#logic';
import type { Unreadable } from '#text';
import { isError, type Finding } from '../base/finding.js';
import { cyclicImport, faultyImport, unreadableImport } from '../diagnostics/faulty-import.js';
import type { Import } from '../generated/ast.js';
import { blameEncoding } from '../mistakes/wrong-encoding.js';
import { scopeOf, type ScopedFile } from '../scopes/scope.js';
import { isBroken } from '../syntax/declaration.js';
import { problemIn, type Section, type SourceFile } from '../syntax/source-file.js';
import { Definitions } from './definitions.js';
import { Procedures } from './procedures.js';

export interface Module extends ScopedFile {
  readonly links: readonly Link[];
  /** The prelude, unless this is the prelude, and then the modules that the links lead to. */
  readonly imports: readonly Module[];
  readonly definitions: Definitions;
  readonly procedures: Procedures;
  /** The errors and warnings of each section that is no query. */
  readonly findings: ReadonlyMap<Section, readonly Finding[]>;
  /** Among those. */
  readonly firstError: Problem | undefined;
}

/** An `import`, and what it leads to. */
export interface Link<Target = Module> {
  readonly section: Section;
  readonly target: Target | Unreadable | 'cyclic' | 'unparsed';
}

export function analyseModule(file: SourceFile, links: readonly Link[], prelude?: Module, earlier?: Module): Module {
  const targets = (each: readonly Link[]): unknown[] =>
    each.map(({ target }) => (isFound(target) ? target : whyNot(target)));
  if (earlier?.file === file && sameItems(targets(links), targets(earlier.links))) return earlier;

  const imported = [...new Set(links.map(({ target }) => target).filter(isFound))];
  const failures = links.flatMap(({ target }) => (isFound(target) ? [] : [target]));
  const scope = scopeOf(file, {
    prelude: prelude?.file,
    imported: imported.map((module) => module.file),
    someFailed: failures.length > 0,
    // A missing file shadows nothing.
    failureMayShadow: failures.some((failure) => typeof failure === 'string' || failure.code !== 'missing-file'),
  });
  const imports = prelude ? [prelude, ...imported] : imported;
  const definitions =
    earlier && sameItems(basisOf(file, links), basisOf(earlier.file, earlier.links))
      ? earlier.definitions
      : new Definitions(
          { file, scope },
          imports.map((module) => module.definitions),
        );
  const procedures = new Procedures(
    { file, scope },
    definitions,
    imported.map((module) => module.procedures),
  );

  const findings = new Map<Section, readonly Finding[]>();
  const faults = new Map(links.map((link) => [link.section, checkImport(link)]));
  for (const section of file.sections.filter(({ syntax }) => !syntax.queryHead)) {
    const { syntax } = section;
    const found =
      procedures.findings.get(section) ??
      (isBroken(syntax) ? syntax.errors : (faults.get(section) ?? definitions.findings.get(syntax) ?? []));
    findings.set(section, file.guessedEncoding ? blameEncoding(found, syntax) : found);
  }
  return {
    file,
    scope,
    links,
    imports,
    definitions,
    procedures,
    findings,
    firstError: problemsOf(findings).find(isError),
  };
}

export function isFound<Target extends { readonly file: SourceFile }>(
  target: Link<Target>['target'],
): target is Target {
  return typeof target === 'object' && 'file' in target;
}

/** In the order of the text. */
export function problemsOf(findings: ReadonlyMap<Section, readonly Finding[]>): Problem[] {
  return [...findings]
    .flatMap(([section, found]) => found.map((finding) => problemIn(section, finding)))
    .sort((a, b) => a.origin.start - b.origin.start);
}

/** All that the definitions depend on, and all that one procedure does but for its own text. */
function basisOf(file: SourceFile, links: readonly Link[]): unknown[] {
  return [
    file.source,
    ...file.sections.flatMap(({ syntax }): unknown[] => {
      const head = syntax.procedureHead;
      return syntax.queryHead ? [] : [head ? `${head.binder.name}(${head.parameters?.join() ?? '?'})` : syntax];
    }),
    ...links.map(({ target }) => (isFound(target) ? target.definitions : whyNot(target))),
  ];
}

function whyNot(failure: Unreadable | string): string {
  return typeof failure === 'string' ? failure : failure.reason;
}

function sameItems(left: readonly unknown[], right: readonly unknown[]): boolean {
  return left.length === right.length && left.every((item, index) => item === right[index]);
}

function checkImport({ section, target }: Link): Finding[] {
  if (target === 'unparsed') return [];
  const { path } = section.syntax.tree as Import;
  if (target === 'cyclic') return [cyclicImport(path)];
  if (!isFound(target)) return [unreadableImport(path, target)];
  return target.firstError ? [faultyImport(path, target.firstError, target.file.text)] : [];
}
