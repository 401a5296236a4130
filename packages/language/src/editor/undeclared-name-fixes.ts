import editDistance from 'damerau-levenshtein';
import { lineEndOf } from '#text';
import type { Analysis } from '../analysis/analysis.js';
import { insertion, quote, replacement, type Edit, type Finding, type Fix, type Span } from '../base/finding.js';
import type { Binder, Reference } from '../generated/ast.js';
import { spanOf } from '../parser/nodes.js';
import { calleeRole, isAssigned, isCallee, localsAt, mayCallProcedure, roleOf } from '../scopes/locals.js';
import { BLOCK } from '../scopes/signature.js';
import { isBroken } from '../syntax/declaration.js';
import type { Section, SourceFile } from '../syntax/source-file.js';

/** Whether the fixes here are for it. One that brings its own is not mended by a declaration. */
export function lacksDeclaration(finding: Finding): boolean {
  return finding.code === 'undeclared-name' && finding.fixes.length === 0;
}

/** Takes the nearest name, or declares this one. Like `span`, the edits count from the start of the section. */
export function undeclaredNameFixes(analysis: Analysis, section: Section, span: Span): Fix[] {
  const reference = referencesAt(section, [span])[0]!;
  const nearest = nearestName(reference.name, candidatesFor(reference, section, analysis));
  const declaration = declare(reference, section, analysis);
  if (nearest === undefined) return [declaration];
  // Among short names every one is near, so a new one is more likely meant than mistyped.
  return reference.name.length > 2
    ? [replacement(span, nearest), declaration]
    : [declaration, replacement(span, nearest)];
}

/**
 * One fix for all the undeclared variables of the file, if there are several and `span` in `section` is one of them.
 * Its edits count from the start of the file.
 */
export function declareAllFix({ file, findings }: Analysis, section: Section, span: Span): Fix | undefined {
  const uses = file.sections.flatMap((each) => {
    const spans = findings.get(each)!.flatMap((finding) => (lacksDeclaration(finding) ? [finding.span] : []));
    return referencesAt(each, spans).flatMap((node) => (isCallee(node) ? [] : [{ section: each, node }]));
  });
  const others = new Set(
    uses
      .filter((use) => use.section.syntax.tree?.$type === 'Constant' || isAssigned(use.node))
      .map(({ node }) => node.name),
  );
  const variables = uses.filter(({ node }) => !others.has(node.name));
  const names = [...new Set(variables.map(({ node }) => node.name))];
  const isAmongThem = variables.some((use) => use.section === section && spanOf(use.node).start === span.start);
  if (names.length < 2 || !isAmongThem) return undefined;
  const first = variables[0]!.section;
  const edits = declareVariables(names, first, file).map(({ start, text }) => insertion(first.start + start, text));
  return { title: `Declare all ${names.length} undeclared variables`, edits };
}

function referencesAt({ syntax }: Section, spans: readonly Span[]): Reference[] {
  const starts = new Set(spans.map(({ start }) => start));
  return syntax.names.filter((node): node is Reference => node.$type === 'Reference' && starts.has(spanOf(node).start));
}

function candidatesFor(reference: Reference, { syntax }: Section, { scope }: Analysis): string[] {
  if (isCallee(reference)) {
    const role = calleeRole(reference);
    const roles = mayCallProcedure(reference) ? [role, 'procedure'] : [role];
    const names = scope.callables.all().flatMap(({ binder }) => (roles.includes(roleOf(binder)) ? [binder.name] : []));
    return role === 'predicate' ? [...names, BLOCK.name] : names;
  }
  const values = scope.values.all().map(({ binder }) => binder);
  const isOtherConstant = (binder: Binder): boolean =>
    roleOf(binder) === 'constant' && binder.$container !== syntax.tree;
  const allowed = syntax.tree?.$type === 'Constant' ? values.filter(isOtherConstant) : values;
  return [...localsAt(syntax, spanOf(reference).start), ...allowed].map(({ name }) => name);
}

function declare(reference: Reference, section: Section, { file }: Analysis): Fix {
  const { name, $container } = reference;
  const numbered = (prefix: string, list: readonly unknown[]): string =>
    list.map((_, index) => `${prefix}${index + 1}`).join(', ');
  if ($container.$type === 'Effect' && isAssigned(reference) && $container.operator === '=')
    return { title: `Declare the local ${quote(name)}`, edits: [insertion(spanOf(reference).start, 'let ')] };
  if ($container.$type === 'Application' && isCallee(reference) && mayCallProcedure(reference)) {
    const line = `proc ${name}(${numbered('x', $container.arguments)}) {}`;
    return { title: `Declare the procedure ${quote(name)}`, edits: above(section, file, line) };
  }
  if ($container.$type === 'Application' && isCallee(reference)) {
    const line = `fun ${name}(${numbered('x', $container.arguments)}) = 0`;
    return { title: `Declare the function ${quote(name)}`, edits: above(section, file, line) };
  }
  if ($container.$type === 'Call' && isCallee(reference)) {
    const bounds = $container.bounds.length > 0 ? `; ${numbered('v', $container.bounds)}` : '';
    return {
      title: `Declare the predicate ${quote(name)}`,
      edits: above(section, file, `pred ${name}(${numbered('x', $container.arguments)}${bounds}) { emp }`),
    };
  }
  if (section.syntax.tree?.$type === 'Constant')
    return { title: `Declare the constant ${quote(name)}`, edits: above(section, file, `const ${name} = 0`) };
  return { title: `Declare the variable ${quote(name)}`, edits: declareVariables([name], section, file) };
}

function declareVariables(names: readonly string[], section: Section, file: SourceFile): Edit[] {
  const variables = file.sections.findLast(
    ({ syntax, start }) => syntax.tree?.$type === 'Variables' && !isBroken(syntax) && start < section.start,
  );
  const list = names.join(', ');
  return variables ? [insertion(variables.end - section.start, `, ${list}`)] : above(section, file, `var ${list}`);
}

/** Adds a line after that of the declaration before, so that the comments above this one stay with it. */
function above(section: Section, file: SourceFile, line: string): Edit[] {
  const previousEnd = file.sections[file.sections.indexOf(section) - 1]?.end;
  const gap = file.text.slice(previousEnd ?? 0, section.start);
  const lineStart =
    previousEnd === undefined ? 0 : (/^[ \t]*(\/\/.*)?(\r\n|\r|\n)/.exec(gap)?.[0].length ?? gap.length);
  return [insertion(lineStart - gap.length, line + lineEndOf(file.text))];
}

function nearestName(name: string, candidates: readonly string[]): string | undefined {
  if (name.length > LONGEST_COMPARED) return undefined;
  let [nearest, least]: [string | undefined, number] = [undefined, Math.max(1, Math.floor(name.length / 3)) + 1];
  for (const candidate of candidates.filter(({ length }) => Math.abs(length - name.length) < least)) {
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase()).steps;
    if (distance < least) [nearest, least] = [candidate, distance];
  }
  return nearest;
}

const LONGEST_COMPARED = 100;
