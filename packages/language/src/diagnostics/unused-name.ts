import { quote, type Finding, type Fix } from '../base/finding.js';
import type { Binder } from '../generated/ast.js';
import { spanOf } from '../parser/nodes.js';
import { tokenise } from '../parser/scanner.js';
import { isCallee, reachOf, resolveLocally, roleOf } from '../scopes/locals.js';
import { isBroken, type Syntax } from '../syntax/declaration.js';
import type { Section, SourceFile } from '../syntax/source-file.js';

/** Hints for variables, parameters and existentials that nothing mentions, unless they start with `_`. */
export function findUnusedNames(file: SourceFile): (section: Section) => readonly Finding[] {
  // Any name may be used in the part of a declaration that could not be read.
  const complete = file.sections.every(({ syntax }) => !isBroken(syntax));
  const used = new Set<string>();
  for (const { syntax } of file.sections) for (const name of usesIn(syntax).outer) used.add(name);
  return ({ syntax }) => {
    if (syntax.tree?.$type !== 'Variables') return usesIn(syntax).unused;
    const unused = complete ? syntax.tree.binders.filter(({ name }) => !used.has(name) && !name.startsWith('_')) : [];
    return unused.map((binder) => hint(binder, syntax));
  };
}

interface Uses {
  /** The file-level variables and constants that a declaration mentions. */
  readonly outer: ReadonlySet<string>;
  readonly unused: readonly Finding[];
}

const knownUses = new WeakMap<Syntax, Uses>();

function usesIn(syntax: Syntax): Uses {
  let uses = knownUses.get(syntax);
  if (uses) return uses;
  const outer = new Set<string>();
  const unused = new Set(syntax.names.filter(isLocalBinder));
  for (const node of syntax.names) {
    if (node.$type === 'Binder' || isCallee(node)) continue;
    const binder = resolveLocally(node, syntax);
    if (binder) unused.delete(binder);
    else outer.add(node.name);
  }
  uses = {
    outer,
    unused: isBroken(syntax)
      ? []
      : [...unused].filter(({ name }) => !name.startsWith('_')).map((binder) => hint(binder, syntax)),
  };
  knownUses.set(syntax, uses);
  return uses;
}

function isLocalBinder(node: Syntax['names'][number]): node is Binder {
  return node.$type === 'Binder' && (reachOf(node) === 'node' || reachOf(node) === 'rest');
}

function hint(binder: Binder, { text }: Syntax): Finding {
  const isParameter = roleOf(binder) === 'parameter' || roleOf(binder) === 'bound';
  return {
    severity: 'hint',
    code: isParameter ? 'unused-parameter' : 'unused-variable',
    message: `The ${isParameter ? 'parameter' : 'variable'} ${quote(binder.name)} is never used.`,
    span: spanOf(binder),
    // Found only when asked for, as a file may have thousands of these.
    get fixes() {
      return binder.$container.$type === 'Variables' ? removalFromList(binder, binder.$container.binders, text) : [];
    },
  };
}

function removalFromList(binder: Binder, list: readonly Binder[], text: string): Fix[] {
  const [before, after] = [list[list.indexOf(binder) - 1], list[list.indexOf(binder) + 1]];
  const { start, end } = spanOf(binder);
  const span = after ? { start, end: spanOf(after).start } : { start: before ? spanOf(before).end : 0, end };
  if (tokenise(text.slice(span.start, span.end)).some(({ kind }) => kind === 'COMMENT')) return [];
  return [{ title: `Remove ${quote(binder.name)}`, edits: [{ ...span, text: '' }] }];
}
