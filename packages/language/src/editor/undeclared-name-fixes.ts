import { lineEndOf } from '#text';
import type { Analysis } from '../analysis/analysis.js';
import { localsAt } from '../analysis/locals.js';
import { isCallee, roleOf } from '../analysis/scope.js';
import { BLOCK } from '../analysis/signature.js';
import { insertion, quote, replacement, type Fix, type Span } from '../finding.js';
import type { Binder, Reference } from '../generated/ast.js';
import { isBroken } from '../syntax/parse.js';
import type { Section } from '../syntax/source-file.js';
import { spanOf } from '../syntax/nodes.js';

/** Takes the nearest name, or declares this one. Like `span`, the edits count from the start of the section. */
export function undeclaredNameFixes(analysis: Analysis, section: Section, span: Span): Fix[] {
  const reference = section.syntax.names.find((node) => spanOf(node).start === span.start) as Reference;
  const nearest = nearestName(reference.name, candidatesFor(reference, section, analysis));
  const declaration = declare(reference, section, analysis);
  if (nearest === undefined) return [declaration];
  // Among short names every one is near, so a new one is more likely meant than mistyped.
  return reference.name.length > 2
    ? [replacement(span, nearest), declaration]
    : [declaration, replacement(span, nearest)];
}

function candidatesFor(reference: Reference, { syntax }: Section, { scope }: Analysis): string[] {
  if (isCallee(reference)) return [...scope.predicates.keys(), BLOCK.name];
  const values = [...scope.values.values()].map(([first]) => first!.binder);
  const isOtherConstant = (binder: Binder): boolean =>
    roleOf(binder) === 'constant' && binder.$container !== syntax.tree;
  const allowed = syntax.tree?.$type === 'Constant' ? values.filter(isOtherConstant) : values;
  return [...localsAt(syntax, spanOf(reference).start), ...allowed].map(({ name }) => name);
}

function declare(reference: Reference, section: Section, { file }: Analysis): Fix {
  const { name, $container } = reference;
  const lineEnd = lineEndOf(file.text);
  const previousEnd = file.sections[file.sections.indexOf(section) - 1]?.end;
  // After the line of the declaration before, so that the comments above this one stay with it.
  const above = (text: string): Fix['edits'] => {
    const gap = file.text.slice(previousEnd ?? 0, section.start);
    const lineStart =
      previousEnd === undefined ? 0 : (/^[ \t]*(\/\/.*)?(\r\n|\r|\n)/.exec(gap)?.[0].length ?? gap.length);
    return [insertion(lineStart - gap.length, text + lineEnd)];
  };
  if ($container.$type === 'Call' && isCallee(reference)) {
    const numbered = (prefix: string, list: readonly unknown[]): string =>
      list.map((_, index) => `${prefix}${index + 1}`).join(', ');
    const bounds = $container.bounds.length > 0 ? `; ${numbered('v', $container.bounds)}` : '';
    return {
      title: `Declare the predicate ${quote(name)}`,
      edits: above(`pred ${name}(${numbered('x', $container.arguments)}${bounds}) { emp }`),
    };
  }
  if (section.syntax.tree?.$type === 'Constant')
    return { title: `Declare the constant ${quote(name)}`, edits: above(`const ${name} = 0`) };
  const variables = file.sections.findLast(
    ({ syntax, start }) => syntax.tree?.$type === 'Variables' && !isBroken(syntax) && start < section.start,
  );
  const edits = variables ? [insertion(variables.end - section.start, `, ${name}`)] : above(`var ${name}`);
  return { title: `Declare the variable ${quote(name)}`, edits };
}

function nearestName(name: string, candidates: readonly string[]): string | undefined {
  if (name.length > LONGEST_COMPARED) return undefined;
  let [nearest, least]: [string | undefined, number] = [undefined, Math.max(1, Math.floor(name.length / 3)) + 1];
  for (const candidate of candidates.filter(({ length }) => Math.abs(length - name.length) < least)) {
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < least) [nearest, least] = [candidate, distance];
  }
  return nearest;
}

const LONGEST_COMPARED = 100;

/** Counts insertions, deletions, substitutions and swaps of neighbours. */
function editDistance(left: string, right: string): number {
  const rows = [Array.from({ length: right.length + 1 }, (_, column) => column)];
  for (let i = 1; i <= left.length; i++) {
    const [above, row] = [rows[i - 1]!, [i]];
    for (let j = 1; j <= right.length; j++) {
      const swapped = i > 1 && j > 1 && left[i - 1] === right[j - 2] && left[i - 2] === right[j - 1];
      const substitution = above[j - 1]! + (left[i - 1] === right[j - 1] ? 0 : 1);
      row.push(Math.min(above[j]! + 1, row[j - 1]! + 1, substitution, swapped ? rows[i - 2]![j - 2]! + 1 : Infinity));
    }
    rows.push(row);
  }
  return rows.at(-1)!.at(-1)!;
}
