// The procedures of one file, and those that they can reach in its imports.
//
// Each is lowered and elaborated by itself, as it needs only the names and parameters of its callees. That is kept for as long
// as the file's definitions are. So after an edit of one body, only that is done again, and a walk of the calls.

import {
  declaredBy,
  mainOf,
  programOf,
  statementsIn,
  variablesOf,
  type Procedure,
  type ProcedureClaim,
  type Program,
} from '#logic';
import { isError, type Finding } from '../base/finding.js';
import { TEXT_LIMITS } from '../base/limits.js';
import { normaliseName } from '../base/names.js';
import { checkCalleeWord } from '../diagnostics/callee-word.js';
import { checkNameIsFree } from '../diagnostics/duplicate-name.js';
import { faultyDependency, faultyWord, type Obstacle } from '../diagnostics/faulty-dependency.js';
import { badWordSize, secondWord } from '../diagnostics/faulty-head.js';
import { spanOf } from '../parser/nodes.js';
import { tokeniseCode } from '../parser/scanner.js';
import { roleOf } from '../scopes/locals.js';
import { declaredIn, type Declared, type ScopedFile } from '../scopes/scope.js';
import { isBroken, type Syntax } from '../syntax/declaration.js';
import { originIn, type Section } from '../syntax/source-file.js';
import { toFinding, type Definitions } from './definitions.js';
import { placeProcedure } from './placing.js';
import { withImports } from './reachable.js';
import { Lowering } from './statements.js';
import { procedureKey, Steps } from './steps.js';
import { Translation } from './translation.js';
import type * as ast from '../generated/ast.js';

/** What a procedure means by itself. Its origins count from the start of its section. */
interface Checked {
  /** Absent if it has an error, or uses a definition that has one. */
  readonly procedure: Procedure | undefined;
  /** Without syntax errors. */
  readonly findings: readonly Finding[];
  readonly blocked: Translation['blocked'];
  readonly calls: Steps['calls'];
}

/** By the definitions of the file that uses the procedure, as that gives the variables their names. */
const knownProcedures = new WeakMap<Definitions, WeakMap<Syntax, Checked>>();

export class Procedures {
  /** Of each procedure and each `word`, with its syntax errors. */
  readonly findings = new Map<Section, Finding[]>();
  private readonly declared: readonly Declared[];
  /** By key, as are the next two. Of those with one name, the first. */
  private readonly own = new Map<string, Declared>();
  private readonly obstacles = new Map<string, Obstacle>();
  private readonly placed = new Map<string, Procedure | undefined>();
  private readonly bits: number | 'faulty' | undefined;
  private reachable: readonly Procedures[] | undefined;

  constructor(
    private readonly scoped: ScopedFile,
    private readonly definitions: Definitions,
    readonly imports: readonly Procedures[],
  ) {
    this.bits = this.findWord();
    this.declared = declaredIn(scoped.file).filter(({ binder }) => roleOf(binder) === 'procedure');
    for (const declared of this.declared) this.declare(declared);
    this.spreadObstacles();
    for (const declared of this.declared) this.blameDependency(declared);
  }

  claims(): ProcedureClaim[] {
    return this.declared.flatMap((declared): ProcedureClaim[] => {
      const { binder, section } = declared;
      const { negated, hasBody } = section.syntax.procedureHead!;
      if (!hasBody) return [];
      const isSound = !this.findings.get(section)!.some(isError);
      let program: Program | undefined;
      const assemble = (): Program | undefined => this.assemble(declared);
      return [
        {
          name: binder.name,
          kind: 'proc',
          expected: negated ? 'invalid' : 'valid',
          get program() {
            return isSound ? (program ??= assemble()) : undefined;
          },
          origin: { source: section.source, start: section.start, end: section.end },
          nameOrigin: originIn(section, spanOf(binder)),
        },
      ];
    });
  }

  private assemble(declared: Declared): Program | undefined {
    const program = programOf(procedureKey(declared), (key) => this.procedureOf(key));
    if (!program) return undefined;
    // An own name may be that of a variable which only a callee mentions. It then needs a subscript, as for any other.
    const { parameters, ghosts, result, body = [] } = mainOf(program);
    const own = new Set([...parameters, ...ghosts, result, ...declaredBy(statementsIn(body))]);
    const variables = variablesOf(program);
    if (!variables.some((name) => own.has(name))) return program;
    const { section } = declared;
    const renamed = placeProcedure(this.lower(section, this, variables).procedure!, section);
    return { ...program, procedures: new Map(program.procedures).set(program.main, renamed) };
  }

  private findWord(): number | 'faulty' | undefined {
    const words = this.scoped.file.sections.filter(({ syntax }) => syntax.tree?.$type === 'Word');
    let bits: number | undefined;
    for (const section of words) {
      const node = section.syntax.tree as ast.Word;
      const found = [...section.syntax.errors];
      this.findings.set(section, found);
      if (found.length > 0) continue;
      bits = Number(node.width.digits);
      if (section !== words[0]) found.push(secondWord(spanOf(node)));
      else if (bits < 1 || bits > TEXT_LIMITS.wordBits) found.push(badWordSize(spanOf(node.width)));
    }
    return words.some((section) => this.findings.get(section)!.length > 0) ? 'faulty' : bits;
  }

  /** Finds the procedure's own errors. */
  private declare(declared: Declared): void {
    const { binder, section } = declared;
    const key = procedureKey(declared);
    const { findings, blocked, calls } = this.check(section, this);
    const [first, second] = this.scoped.scope.callables.get(binder.name);
    const found = [...section.syntax.errors, ...findings];
    const taken = checkNameIsFree(binder, first?.binder);
    if (taken) found.push(taken);
    for (const [callee, use] of calls) {
      const { bits: theirs, own } = this.imports.find((other) => other.own.has(callee)) ?? this;
      const hasBody = own.get(callee)?.section.syntax.procedureHead?.hasBody ?? false;
      const mismatch =
        theirs !== 'faulty' && this.bits !== 'faulty' && checkCalleeWord(use, hasBody, theirs, this.bits);
      if (mismatch) found.push(mismatch);
    }
    if (this.bits === 'faulty' && !found.some(isError)) found.push(faultyWord(spanOf(binder)));
    this.findings.set(
      section,
      found.sort((a, b) => a.span.start - b.span.start),
    );
    if (!this.own.has(key)) this.own.set(key, declared);
    if (second || found.some(isError)) this.obstacles.set(key, { culprit: binder.name });
    else if (blocked) this.obstacles.set(key, blocked.obstacle);
  }

  /** What stands in the way of a procedure stands in the way of its callers. */
  private spreadObstacles(): void {
    const callers = new Map<string, string[]>();
    for (const [key, { section }] of this.own) {
      for (const callee of this.check(section, this).calls.keys()) {
        if (!callers.has(callee)) callers.set(callee, []);
        callers.get(callee)!.push(key);
        const imported = this.imports.find(({ own }) => own.has(callee))?.obstacles.get(callee);
        if (imported) this.obstacles.set(callee, imported);
      }
    }
    // The loop reaches the entries that it adds.
    for (const [callee, obstacle] of this.obstacles) {
      for (const caller of callers.get(callee) ?? [])
        if (!this.obstacles.has(caller)) this.obstacles.set(caller, obstacle);
    }
  }

  private blameDependency(declared: Declared): void {
    const found = this.findings.get(declared.section)!;
    if (found.some(isError)) return;
    const { blocked, calls } = this.check(declared.section, this);
    const faulty = [...calls].filter(([key]) => this.obstacles.has(key));
    // A call of itself says the least.
    const [key, use] = faulty.find(([callee]) => callee !== procedureKey(declared)) ?? faulty[0] ?? [];
    if (blocked) found.push(faultyDependency(blocked.use, blocked.obstacle, 'procedure'));
    else if (use) found.push(faultyDependency(use, this.obstacles.get(key!)!, 'procedure'));
  }

  private procedureOf(key: string): Procedure | undefined {
    if (!this.placed.has(key)) {
      const home = (this.reachable ??= withImports<Procedures>([this])).find(({ own }) => own.has(key))!;
      const { section } = home.own.get(key)!;
      const { procedure } = this.check(section, home);
      this.placed.set(key, procedure && placeProcedure(procedure, section));
    }
    return this.placed.get(key);
  }

  /** `home` has the section. */
  private check(section: Section, home: Procedures): Checked {
    if (!knownProcedures.has(this.definitions)) knownProcedures.set(this.definitions, new WeakMap());
    const known = knownProcedures.get(this.definitions)!;
    if (!known.has(section.syntax)) known.set(section.syntax, this.lower(section, home));
    return known.get(section.syntax)!;
  }

  /** The procedure counts as mentioning the `further` variables. */
  private lower(section: Section, { scoped, definitions, bits }: Procedures, further: readonly string[] = []): Checked {
    const { syntax } = section;
    const meanings = this.definitions.meaningsOf(definitions);
    const translation = new Translation(section, scoped.scope, meanings);
    const steps = new Steps(translation, bits === 'faulty' ? undefined : bits);
    const written = new Lowering(translation, steps).procedure(syntax.tree as ast.Procedure);
    const { findings, blocked } = translation;
    const failed = { procedure: undefined, findings, blocked, calls: steps.calls };
    if (isBroken(syntax)) return { ...failed, findings: withoutConsequences(findings, syntax) };
    if (translation.failed || bits === 'faulty') return failed;

    const variables = (): string[] => definitions.allVariables().map((binder) => meanings.variableName(binder));
    const word = bits === undefined ? undefined : { bits, variables: variables() };
    const { procedure, problems } = this.definitions.elaborator.elaborateProcedure({
      ...written,
      variables: [...written.variables, ...further],
      word,
    });
    const found = problems.map((problem) => toFinding(problem, problem.origin));
    return { ...failed, procedure, findings: [...findings, ...found] };
  }
}

/** A statement that did not parse, such as `size_t n = 0;`, may be meant to declare any name that was not read in it. */
function withoutConsequences(findings: readonly Finding[], { names, text }: Syntax): Finding[] {
  const read = new Set(names.map((node) => spanOf(node).start));
  const unread = new Set(
    tokeniseCode(text).flatMap((token) => (read.has(token.start) ? [] : [normaliseName(token.text)])),
  );
  return findings.filter(
    ({ code, span }) =>
      (code !== 'undeclared-name' && code !== 'out-of-scope') ||
      !unread.has(normaliseName(text.slice(span.start, span.end))),
  );
}
