// Gives meaning to the variables, constants, functions and predicates of one file, from the definitions of its direct imports.
// Nothing in the result depends on where a declaration stands, so it outlives edits of queries and of procedures' bodies.

import {
  components,
  namedConstant,
  type Elaborator,
  type Predicate,
  type Predicates,
  type Problem,
  type Term,
} from '#logic';
import { isError, type Finding, type Span } from '../base/finding.js';
import { cyclicDefinition } from '../diagnostics/cyclic-definition.js';
import { checkNameIsFree, duplicatesAmong } from '../diagnostics/duplicate-name.js';
import type { Obstacle } from '../diagnostics/faulty-dependency.js';
import type * as ast from '../generated/ast.js';
import { spanOf } from '../parser/nodes.js';
import { calleeRole, isCallable, isCallee, roleOf } from '../scopes/locals.js';
import { declaredIn, resolve, type Declared, type ScopedFile } from '../scopes/scope.js';
import { isBroken, type Syntax } from '../syntax/declaration.js';
import { translateBinders, translateFormula } from './formulas.js';
import { OperandList, type DefinedFunction } from './functions.js';
import { PredicateTable, type VariableNames } from './predicate-table.js';
import { withImports } from './reachable.js';
import { translateTerm } from './terms.js';
import { Translation, type Meanings } from './translation.js';
import { nameImportedVariables } from './variable-names.js';

export class Definitions implements Meanings {
  /** Without syntax errors. */
  readonly findings = new Map<Syntax, Finding[]>();
  private readonly declared: ReadonlyMap<ast.Binder, Declared>;
  private readonly constants = new Map<ast.Binder, Term>();
  private readonly functions = new Map<ast.Binder, DefinedFunction>();
  private readonly obstacles = new Map<ast.Binder, Obstacle>();
  private readonly table = new PredicateTable((variable) => this.variableName(variable));
  /** Found when a predicate or function is first used that mentions one. */
  private importedVariables: ReadonlyMap<ast.Binder, string> | undefined;

  constructor(
    private readonly scoped: ScopedFile,
    readonly imports: readonly Definitions[],
  ) {
    const own = declaredIn(scoped.file).filter(({ binder }) => roleOf(binder) !== 'procedure');
    this.declared = new Map(own.map((declared) => [declared.binder, declared]));
    for (const declared of this.declared.values()) this.declare(declared);

    const definable = [...this.declared.values()].filter(isDefinable);
    const uses = new Map(definable.map((declared) => [declared, this.usesOf(declared)]));
    const groups = components(new Map([...uses].map(([declared, used]) => [declared, [...used.keys()]])));
    for (const group of groups) {
      const members = new Set(group);
      const cycleThrough = (declared: Declared): ast.Reference | undefined =>
        [...uses.get(declared)!].find(([used]) => members.has(used))?.[1];
      for (const declared of group) {
        if (roleOf(declared.binder) === 'predicate') this.definePredicate(declared);
        else this.defineTerm(declared, cycleThrough(declared));
      }
    }
    for (const group of groups) {
      for (const declared of group) if (roleOf(declared.binder) === 'predicate') this.addElaboratorProblems(declared);
      this.inheritObstacles(
        group,
        group.flatMap((declared) => [...uses.get(declared)!.keys()]),
      );
    }
  }

  get elaborator(): Elaborator {
    return this.table.elaborator;
  }

  constantValue(constant: ast.Binder): Term | undefined {
    return this.homeOf(constant)?.constants.get(constant);
  }

  functionOf(binder: ast.Binder): DefinedFunction | undefined {
    return this.homeOf(binder)?.functions.get(binder);
  }

  obstacleTo(binder: ast.Binder): Obstacle | undefined {
    return this.homeOf(binder)?.obstacles.get(binder);
  }

  predicateKey(predicate: ast.Binder): string {
    const home = this.homeOf(predicate)!;
    // Only the prelude imports nothing. Its copy on disk has the same source, and can be opened like any file.
    const key = `${predicate.name} ${home.imports.length > 0 ? home.scoped.file.source : 'prelude'}`;
    if (home !== this) this.table.noteImported(key, home.table);
    return key;
  }

  variableName(variable: ast.Binder): string {
    if (this.declared.has(variable)) return variable.name;
    this.importedVariables ??= nameImportedVariables(
      withImports(this.imports).map(({ scoped }) => scoped.file),
      this.scoped.file,
    );
    return this.importedVariables.get(variable)!;
  }

  /** What the names of a file that this one imports, directly or not, mean here. Its variables have other names here. */
  meaningsOf(home: Definitions): Meanings {
    if (home === this) return this;
    return {
      variableName: (variable) => this.variableName(variable),
      constantValue: (constant) => home.constantValue(constant),
      functionOf: (callee) => home.functionOf(callee),
      obstacleTo: (binder) => home.obstacleTo(binder),
      predicateKey: (predicate) => {
        const key = home.predicateKey(predicate);
        this.table.noteImported(key, home.homeOf(predicate)!.table);
        return key;
      },
    };
  }

  /** The variables of the file, and of all that it imports. */
  allVariables(): ast.Binder[] {
    return withImports<Definitions>([this]).flatMap(({ declared }) =>
      [...declared.keys()].filter((binder) => roleOf(binder) === 'variable'),
    );
  }

  /** `undefined` if it has an error of this front end. */
  predicateOf(binder: ast.Binder): Predicate | undefined {
    return this.homeOf(binder) && this.table.get(this.predicateKey(binder));
  }

  /** Those of the imports and the prelude too, but none that has an error of this front end. */
  allPredicates(): Predicates {
    const keys: string[] = [];
    for (const { table } of withImports<Definitions>([this])) {
      for (const key of table.own.keys()) {
        if (table !== this.table) this.table.noteImported(key, table);
        keys.push(key);
      }
    }
    return new Map(keys.map((key) => [key, this.table.get(key)!]));
  }

  private homeOf(binder: ast.Binder): Definitions | undefined {
    return this.declared.has(binder) ? this : this.imports.find(({ declared }) => declared.has(binder));
  }

  private declare(declared: Declared): void {
    const { binder, section } = declared;
    const { callables, values } = this.scoped.scope;
    const [first, second] = (isCallable(binder) ? callables : values).get(binder.name);
    if (isBroken(section.syntax) || second) this.obstacles.set(binder, { culprit: binder.name });
    const taken = checkNameIsFree(binder, first?.binder);
    if (taken) this.report(declared, taken);
  }

  /** The file's own constants, functions and predicates that a declaration mentions, each with its first mention. */
  private usesOf({ section }: Declared): Map<Declared, ast.Reference> {
    const uses = new Map<Declared, ast.Reference>();
    for (const node of section.syntax.names.filter((name) => name.$type === 'Reference')) {
      const [meant] = resolve(node, section, this.scoped.scope);
      const used = meant && this.declared.get(meant.binder);
      // A predicate in a term is an error of its own, and closes no cycle.
      if (used && isCallee(node) && calleeRole(node) !== roleOf(used.binder)) continue;
      if (used && isDefinable(used) && !uses.has(used)) uses.set(used, node);
    }
    return uses;
  }

  /** For a constant or a function. */
  private defineTerm(declared: Declared, cycleThrough: ast.Reference | undefined): void {
    const { binder, section } = declared;
    if (cycleThrough) return this.report(declared, cyclicDefinition(binder, cycleThrough));
    const node = binder.$container as ast.Constant | ast.Fun;
    const translation = new Translation(section, this.scoped.scope, this);
    const binders = node.$type === 'Fun' ? node.parameters : [];
    for (const duplicate of duplicatesAmong(binders)) translation.report(duplicate);
    const observer = new OperandList();
    if (node.$type === 'Fun') translation.observer = observer;
    const body = translateTerm(node.value, translation);
    if (!this.accepts(declared, translation)) return;
    if (node.$type === 'Constant') this.constants.set(binder, namedConstant(binder.name, body!));
    else {
      const parameters = binders.map((parameter) => translation.localName(parameter));
      const [{ variables }, { operands }] = [translation, observer];
      this.functions.set(binder, { name: binder.name, parameters, variables, body: body!, operands });
    }
  }

  private definePredicate(declared: Declared): void {
    const key = this.predicateKey(declared.binder);
    const node = declared.binder.$container as ast.Predicate;
    const translationWith = (meanings: Meanings): Translation =>
      new Translation(declared.section, this.scoped.scope, meanings, key);
    const translation = translationWith(this);
    const predicate = translatePredicate(node, translation);
    if (!this.accepts(declared, translation)) return;
    const rename = (variableName: VariableNames): Predicate => {
      const meanings: Meanings = {
        variableName,
        constantValue: (constant) => this.constantValue(constant),
        functionOf: (callee) => this.functionOf(callee),
        predicateKey: (callee) => this.predicateKey(callee),
        // It has been accepted, so nothing that it uses was in the way.
        obstacleTo: () => undefined,
      };
      return translatePredicate(node, translationWith(meanings));
    };
    this.table.own.set(key, { predicate, rename });
  }

  private addElaboratorProblems(declared: Declared): void {
    const key = this.predicateKey(declared.binder);
    for (const problem of this.elaborator.problemsOf(key)) {
      this.report(
        declared,
        toFinding(problem, problem.origin.source === key ? problem.origin : spanOf(declared.binder)),
      );
    }
  }

  /** What stands in the way of one of the `used` declarations stands in the way of the whole group. */
  private inheritObstacles(group: readonly Declared[], used: readonly Declared[]): void {
    const obstacle = used.map(({ binder }) => this.obstacles.get(binder)).find((found) => found !== undefined);
    for (const { binder } of group) if (obstacle && !this.obstacles.has(binder)) this.obstacles.set(binder, obstacle);
  }

  private accepts(declared: Declared, { blocked, findings }: Translation): boolean {
    if (blocked && !this.obstacles.has(declared.binder)) this.obstacles.set(declared.binder, blocked.obstacle);
    for (const finding of findings) this.report(declared, finding);
    return !this.obstacles.has(declared.binder);
  }

  private report({ binder, section: { syntax } }: Declared, finding: Finding): void {
    if (!this.findings.has(syntax)) this.findings.set(syntax, []);
    this.findings.get(syntax)!.push(finding);
    if (isError(finding)) this.obstacles.set(binder, { culprit: binder.name });
  }
}

/** A problem of the elaborator's, whose origin counts from the start of a declaration. */
export function toFinding({ severity, code, message }: Problem, { start, end }: Span): Finding {
  return { severity, code, message, span: { start, end }, fixes: [] };
}

function isDefinable({ binder, section }: Declared): boolean {
  return roleOf(binder) !== 'variable' && !isBroken(section.syntax);
}

function translatePredicate({ binder, parameters, bounds, rules }: ast.Predicate, translation: Translation): Predicate {
  for (const duplicate of duplicatesAmong([...parameters, ...bounds])) translation.report(duplicate);
  return {
    name: binder.name,
    parameters: translateBinders(parameters, translation),
    bounds: translateBinders(bounds, translation),
    rules: rules.map((rule) => translateFormula(rule, translation)),
    origin: translation.originOf(binder),
  };
}
