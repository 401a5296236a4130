// Between an elaborated procedure, whose names are all distinct, and its text.

import { declaredBy, mainOf, statementsIn, type Mend, type Procedure, type Program } from '#logic';
import { lineEndOf } from '#text';
import type { Analysis } from '../analysis/analysis.js';
import { insertion, type Edit } from '../base/finding.js';
import { nodesIn, spanOf } from '../parser/nodes.js';
import { localsAt, roleOf } from '../scopes/locals.js';
import { sectionAt, type Section } from '../syntax/source-file.js';
import { variableUsesIn, type VariableUse } from './occurrences.js';
import { conjoin, printAssumptions } from './writing.js';
import type * as ast from '../generated/ast.js';

/** The uses of the file's variables, the parameters, the `forall` names and the locals. */
export function procedureVariables(analysis: Analysis, program: Program): VariableUse[] {
  const found = locate(analysis, program);
  return found ? variableUsesIn(found.section, analysis, found.names) : [];
}

/** The edits of every alternative of the clause, and the constraints as written. `undefined` if a name is hidden there. */
export function mendEdits(
  analysis: Analysis,
  program: Program,
  { loop, assumptions }: Mend,
): { text: string; edits: Edit[] } | undefined {
  const found = locate(analysis, program);
  if (!found) return undefined;
  const { section, tree, procedure, names } = found;
  const printAt = (offset: number): string | undefined => {
    const visible = new Map(
      localsAt(section.syntax, offset)
        .map((binder) => [binder.name, binder] as const)
        .reverse(),
    );
    // A constraint mentions no existential of the clause, but one may hide a name.
    const meanings = new Map([...visible.values()].map((binder) => [binder, names.get(binder) ?? `$${binder.name}`]));
    return printAssumptions(assumptions, meanings, new Set(names.values()), analysis);
  };
  const clause =
    loop === undefined
      ? tree.requires
      : loopAt(tree.body!, procedure.sites[loop]!.origin.start - section.start)?.invariant;
  if (!clause) {
    const text = loop === undefined ? printAt(spanOf(tree.body!).start) : undefined;
    return text === undefined ? undefined : { text, edits: [newRequires(section, tree, text)] };
  }
  const texts = clause.alternatives.map((formula) => printAt(spanOf(formula.constraint ?? formula.spatial!).start));
  if (!texts.every((text) => text !== undefined)) return undefined;
  return {
    text: texts[0]!,
    edits: clause.alternatives.flatMap((formula, index) => conjoin(formula, texts[index]!, section)),
  };
}

/** Before `ensures`, or else before the body. It gets a line of its own if that starts one. */
function newRequires(section: Section, tree: ast.Procedure, constraint: string): Edit {
  const { keywords, text } = section.syntax;
  const ensures = keywords.find(({ start, end }) => text.slice(start, end) === 'ensures');
  const { start } = ensures ?? spanOf(tree.body!);
  const indent = /[\r\n]([ \t]*)$/.exec(text.slice(0, start))?.[1];
  const clause = `requires ${constraint}`;
  const written = indent === undefined ? `${clause} ` : `${ensures ? '' : '  '}${clause}${lineEndOf(text)}${indent}`;
  return insertion(section.start + start, written);
}

function loopAt(body: ast.Block, offset: number): ast.While | undefined {
  return nodesIn(body).find((node): node is ast.While => node.$type === 'While' && spanOf(node).start === offset);
}

interface Located {
  readonly section: Section;
  readonly tree: ast.Procedure;
  readonly procedure: Procedure;
  /** What the elaborated procedure calls each of its own names. */
  readonly names: ReadonlyMap<ast.Binder, string>;
}

function locate({ file }: Analysis, program: Program): Located | undefined {
  const procedure = mainOf(program);
  const section = sectionAt(file, procedure.sites[procedure.end]!.origin.start);
  const tree = section?.syntax.tree;
  if (!section || tree?.$type !== 'Procedure') return undefined;
  const lets = section.syntax.names.filter(
    (node): node is ast.Binder => node.$type === 'Binder' && roleOf(node) === 'local',
  );
  const locals = declaredBy(statementsIn(procedure.body!));
  const spelt = [...procedure.parameters, ...procedure.ghosts, ...locals];
  const names = new Map([...tree.parameters, ...tree.ghosts, ...lets].map((binder, index) => [binder, spelt[index]!]));
  return { section, tree, procedure, names };
}
