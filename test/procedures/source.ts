// A file of procedures, as syntax trees for the oracle and as programs for the verifier.

import type { Formula, Predicates, Program } from '#logic';
import type { Analysis } from '../../packages/language/src/analysis/analysis.js';
import type * as ast from '../../packages/language/src/generated/ast.js';
import { Library, Snapshot } from '../../packages/language/src/library.js';
import { parseFile } from '../../packages/language/src/syntax/source-file.js';

export interface Declared<Tree = ast.Procedure> {
  readonly tree: Tree;
  /** The declaration, from whose start the tree's spans count. */
  readonly text: string;
  readonly start: number;
}

/** A choice of formulas. The procedure's own names stand in it as `ownName` spells them. */
export interface Clause {
  readonly alternatives: readonly Formula[];
  readonly predicates: Predicates;
}

const SOURCE = '<procedures>';
const library = new Library({ sourceOf: (path) => path, bufferOf: () => undefined });

/** The last analysis of each kind, which saves the next one work. */
const latest: { programs?: Analysis; clauses?: Analysis } = {};
const clauses = new Map<string, Clause>();

export class Source {
  /** The first number that is no value. */
  readonly ceiling: number;
  private readonly declarations: Declared<ast.Declaration>[];
  private readonly definitions: string;
  /** By the text and the names. */
  private readonly clauses = new Map<string, Clause>();

  constructor(readonly text: string) {
    const { sections } = parseFile({ source: SOURCE, text }, latest.programs?.file);
    this.declarations = sections.map(({ syntax, start }) => ({ tree: syntax.tree!, text: syntax.text, start }));
    this.definitions = (['Constant', 'Variables', 'Fun', 'Predicate'] as const)
      .flatMap((type) => this.all(type).map((one) => one.text))
      .join('\n');
    this.ceiling = 2 ** Number(this.all('Word')[0]?.tree.width.digits ?? Infinity);
  }

  all<Type extends ast.Declaration['$type']>(type: Type) {
    return this.declarations.filter(({ tree }) => tree.$type === type) as Declared<ast.Declaration & { $type: Type }>[];
  }

  find<Type extends 'Constant' | 'Fun' | 'Procedure'>(type: Type, name: string) {
    return this.all(type).find(({ tree }) => (tree as ast.Fun).binder.name === name);
  }

  get variables(): string[] {
    return this.all('Variables').flatMap(({ tree }) => tree.binders.map(({ name }) => name));
  }

  /** What the verifier gets, or `undefined` if the procedure has an error. */
  program(name: string): Program | undefined {
    return analyse('programs', this.text).specification.procedures.find((one) => one.name === name)?.program;
  }

  clause(text: string, names: readonly string[]): Clause {
    const key = `${names} ${text}`;
    if (!this.clauses.has(key)) this.clauses.set(key, this.read(text, names));
    return this.clauses.get(key)!;
  }

  /** It is read as the consequent of a query, so that the lowering of procedures has no part in it. */
  private read(text: string, names: readonly string[]): Clause {
    const renamed = text.replace(/[\w']+(?![\w'(])/g, (word) => (names.includes(word) ? ownName(word) : word));
    const key = `${this.definitions}\nentail { emp |= ${renamed} }`;
    if (!clauses.has(key)) {
      const { queries, definitions } = analyse('clauses', `${key}\nvar ${['', ...names].map(ownName).join()}`);
      const [{ written }] = queries.values();
      if (!written) throw new Error(`the oracle cannot read ${text}`);
      clauses.set(key, {
        alternatives: written.consequents!.map((formula) => ({ ...formula, atoms: formula.atoms ?? [] })),
        predicates: definitions.allPredicates(),
      });
    }
    return clauses.get(key)!;
  }
}

/** Keeps a procedure's name apart from a file's variable that it shadows, and that a predicate may mention. */
export function ownName(name: string): string {
  return `own_${name}`;
}

function analyse(kind: keyof typeof latest, text: string): Analysis {
  return (latest[kind] = new Snapshot(library).analyse({ source: SOURCE, text }, undefined, latest[kind]).analysis);
}
