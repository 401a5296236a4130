// Gives meaning to everything but queries: the variables, constants and predicates of a file, its imports and the
// prelude. Nothing in the result depends on where a declaration stands, so it outlives edits of the queries.

import {
  components,
  createElaborator,
  namedConstant,
  type Elaborator,
  type Predicate,
  type Predicates,
  type Problem,
  type Term,
} from '#logic';
import { cyclicConstant } from '../diagnostics/cyclic-constant.js';
import { duplicateName, duplicatesAmong } from '../diagnostics/duplicate-name.js';
import type { Obstacle } from '../diagnostics/faulty-dependency.js';
import { reservedName } from '../diagnostics/reserved-name.js';
import { isError, type Finding, type Span } from '../finding.js';
import type * as ast from '../generated/ast.js';
import { isBroken, type Syntax } from '../syntax/parse.js';
import type { SourceFile } from '../syntax/source-file.js';
import { spanOf } from '../syntax/nodes.js';
import { translateBinders, translateFormula } from './formulas.js';
import { chooseIdentifiers } from './identifiers.js';
import { declaredIn, resolve, roleOf, type Declared, type FileScope } from './scope.js';
import { translateTerm } from './terms.js';
import { Translation, type Meanings } from './translation.js';

export interface Definitions extends Meanings {
  /** Without those that have an error of this front end. */
  readonly predicates: Predicates;
  readonly elaborator: Elaborator;
  /** Without syntax errors. */
  readonly findings: ReadonlyMap<Syntax, readonly Finding[]>;
}

export function define(scopes: ReadonlyMap<SourceFile, FileScope>, root: SourceFile): Definitions {
  const entries = [...scopes].flatMap(([file, scope]) => declaredIn(file).map((declared) => ({ ...declared, scope })));
  const definer = new Definer(chooseIdentifiers([...scopes.keys()], root));
  for (const entry of entries) definer.declare(entry);

  const readable = new Map(
    entries.filter(({ section }) => !isBroken(section.syntax)).map((entry) => [entry.binder, entry]),
  );
  const defined = [...readable.values()].filter(({ binder }) => roleOf(binder) !== 'variable');
  const uses = new Map(defined.map((entry) => [entry, usesOf(entry, readable)]));
  const groups = components(new Map([...uses].map(([entry, used]) => [entry, [...used.keys()]])));
  for (const group of groups) {
    const members = new Set(group);
    const cycleThrough = (entry: Entry): ast.Reference | undefined =>
      [...uses.get(entry)!].find(([used]) => members.has(used))?.[1];
    for (const entry of group) {
      if (roleOf(entry.binder) === 'constant') definer.defineConstant(entry, cycleThrough(entry));
      else definer.definePredicate(entry);
    }
  }

  const elaborator = createElaborator(definer.predicates);
  for (const group of groups) {
    for (const entry of group) definer.addProblems(entry, elaborator);
    definer.inheritObstacles(
      group,
      group.flatMap((entry) => [...uses.get(entry)!.keys()]),
    );
  }
  const { constants, identifiers, obstacles, predicates, findings } = definer;
  return { constants, identifiers, obstacles, predicates, findings, elaborator };
}

/** A problem of the elaborator's, whose origin counts from the start of a declaration. */
export function toFinding({ severity, code, message }: Problem, { start, end }: Span): Finding {
  return { severity, code, message, span: { start, end }, fixes: [] };
}

interface Entry extends Declared {
  readonly scope: FileScope;
}

/** The constants and predicates that a declaration mentions, each with its first mention. */
function usesOf({ section, scope }: Entry, entries: ReadonlyMap<ast.Binder, Entry>): Map<Entry, ast.Reference> {
  const uses = new Map<Entry, ast.Reference>();
  for (const node of section.syntax.names.filter((name) => name.$type === 'Reference')) {
    const [declared] = resolve(node, section, scope);
    const used = declared && entries.get(declared.binder);
    if (used && roleOf(used.binder) !== 'variable' && !uses.has(used)) uses.set(used, node);
  }
  return uses;
}

class Definer implements Meanings {
  readonly constants = new Map<ast.Binder, Term>();
  readonly obstacles = new Map<ast.Binder, Obstacle>();
  readonly predicates = new Map<string, Predicate>();
  readonly findings = new Map<Syntax, Finding[]>();

  constructor(readonly identifiers: ReadonlyMap<ast.Binder, string>) {}

  declare(entry: Entry): void {
    const { binder, section, scope } = entry;
    const isPredicate = roleOf(binder) === 'predicate';
    const [first, second] = (isPredicate ? scope.predicates : scope.values).get(binder.name) ?? [];
    if (isBroken(section.syntax) || second) this.obstacles.set(binder, { culprit: binder.name });
    if (!first) this.report(entry, reservedName(spanOf(binder)));
    else if (first.binder !== binder)
      this.report(entry, duplicateName(binder.name, spanOf(binder), `a ${roleOf(first.binder)}`));
  }

  defineConstant(entry: Entry, cycleThrough: ast.Reference | undefined): void {
    if (cycleThrough) return this.report(entry, cyclicConstant(entry.binder.name, cycleThrough));
    const translation = new Translation(entry.section, entry.scope, this);
    const value = translateTerm((entry.binder.$container as ast.Constant).value, translation);
    if (this.accepts(entry, translation)) this.constants.set(entry.binder, namedConstant(entry.binder.name, value!));
  }

  definePredicate(entry: Entry): void {
    const { binder, parameters, bounds, rules } = entry.binder.$container as ast.Predicate;
    const identifier = this.identifiers.get(binder)!;
    const translation = new Translation(entry.section, entry.scope, this, identifier);
    for (const duplicate of duplicatesAmong([...parameters, ...bounds], 'a parameter')) translation.report(duplicate);
    const predicate = {
      name: binder.name,
      parameters: translateBinders(parameters, translation),
      bounds: translateBinders(bounds, translation),
      rules: rules.map((rule) => translateFormula(rule, translation)),
      origin: translation.originOf(binder),
    };
    if (this.accepts(entry, translation)) this.predicates.set(identifier, predicate);
  }

  addProblems(entry: Entry, elaborator: Elaborator): void {
    const identifier = this.identifiers.get(entry.binder);
    for (const problem of identifier === undefined ? [] : elaborator.problemsOf(identifier)) {
      this.report(
        entry,
        toFinding(problem, problem.origin.source === identifier ? problem.origin : spanOf(entry.binder)),
      );
    }
  }

  /** What stands in the way of one of the `used` declarations stands in the way of the whole group. */
  inheritObstacles(group: readonly Entry[], used: readonly Entry[]): void {
    const obstacle = used.map(({ binder }) => this.obstacles.get(binder)).find((found) => found !== undefined);
    for (const { binder } of group) if (obstacle && !this.obstacles.has(binder)) this.obstacles.set(binder, obstacle);
  }

  private accepts(entry: Entry, translation: Translation): boolean {
    if (translation.blocked && !this.obstacles.has(entry.binder))
      this.obstacles.set(entry.binder, translation.blocked.obstacle);
    for (const finding of translation.findings) this.report(entry, finding);
    return !this.obstacles.has(entry.binder);
  }

  private report({ binder, section: { syntax } }: Entry, finding: Finding): void {
    if (!this.findings.has(syntax)) this.findings.set(syntax, []);
    this.findings.get(syntax)!.push(finding);
    if (isError(finding)) this.obstacles.set(binder, { culprit: binder.name });
  }
}
