// The names that only their own declaration can use. Each is in scope over one span of its text, and the spans nest.

import type { Span } from '../base/finding.js';
import type { Binder, Reference } from '../generated/ast.js';
import { isPartial, spanOf } from '../parser/nodes.js';
import type { Syntax } from '../syntax/declaration.js';
import { BINDERS, type BinderPlace, type Reach, type Role } from './binders.js';

export function roleOf(binder: Binder): Role {
  return BINDERS[placeOf(binder)].role;
}

export function reachOf(binder: Binder): Reach {
  return BINDERS[placeOf(binder)].reach;
}

/** Whether it names a predicate, a function or a procedure. These share a namespace. */
export function isCallable(binder: Binder): boolean {
  return ['predicate', 'function', 'procedure'].includes(roleOf(binder));
}

export function isCallee(reference: Reference): boolean {
  return reference.$containerProperty === 'callee';
}

/** What a callee must name where it stands. Where a call is a statement's whole value, a procedure will do too. */
export function calleeRole({ $container: call }: Reference): Role {
  if (call.$type !== 'Application') return 'predicate';
  return call.$container.$type === 'Effect' && call.$containerProperty === 'target' ? 'procedure' : 'function';
}

export function mayCallProcedure({ $container: call }: Reference): boolean {
  return call.$type === 'Application' && ['Let', 'Effect', 'Return'].includes(call.$container.$type);
}

export const RESULT = 'result';

/** The local that the reference means, if it means one. */
export function resolveLocally(reference: Reference, syntax: Syntax): Binder | undefined {
  let meanings = knownMeanings.get(syntax);
  if (!meanings) knownMeanings.set(syntax, (meanings = findMeanings(syntax)));
  return meanings.get(reference);
}

/** The locals that are in scope at an offset in the declaration, innermost first. */
export function localsAt(syntax: Syntax, offset: number): Binder[] {
  return syntax.names
    .flatMap((node) => (node.$type === 'Binder' ? (toLocal(node) ?? []) : []))
    .concat(resultIn(syntax) ?? [])
    .filter(({ start, end }) => start <= offset && offset <= end)
    .sort((a, b) => b.start - a.start)
    .map(({ binder }) => binder);
}

/** Where a name of the declaration alone can be used. */
export function scopeSpanOf(binder: Binder): Span | undefined {
  return toLocal(binder);
}

/** Whether the name is what an assignment changes. */
export function isAssigned({ $container, $containerProperty }: Binder | Reference): boolean {
  return $container.$type === 'Effect' && $containerProperty === 'target' && $container.operator !== undefined;
}

/** A binder with the span in which it is in scope. */
interface Local extends Span {
  readonly binder: Binder;
}

function toLocal(binder: Binder): Local | undefined {
  const { $container: owner } = binder;
  const reach = reachOf(binder);
  if (reach === 'node') return { binder, ...spanOf(owner) };
  if (reach !== 'rest') return undefined;
  const block = owner.$container!;
  // It ends before the last token of the block, unless the block is still being written.
  return { binder, start: spanOf(owner).end, end: spanOf(block).end - (isPartial(block) ? 0 : 1) };
}

/** The returned value, which the keyword `ensures` declares up to the procedure's body. */
function resultIn({ tree, keywords, text }: Syntax): Local | undefined {
  const keyword = keywords.find(({ start, end }) => text.slice(start, end) === 'ensures');
  if (!keyword || tree?.$type !== 'Procedure') return undefined;
  const place = { $container: tree, $containerProperty: 'ensures', start: keyword.start, end: keyword.end };
  const end = tree.body ? spanOf(tree.body).start : text.length;
  return { binder: { $type: 'Binder', name: RESULT, ...place }, start: keyword.end, end };
}

const knownMeanings = new WeakMap<Syntax, ReadonlyMap<Reference, Binder>>();

/** One pass in the order of the text, with a stack of the locals of each name. */
function findMeanings(syntax: Syntax): Map<Reference, Binder> {
  const meanings = new Map<Reference, Binder>();
  const stacks = new Map<string, Local[]>();
  let result = resultIn(syntax);
  for (const node of syntax.names) {
    if (result && result.start <= spanOf(node).start) {
      stacks.set(RESULT, [...(stacks.get(RESULT) ?? []), result]);
      result = undefined;
    }
    const stack = stacks.get(node.name) ?? [];
    if (node.$type === 'Binder') {
      const local = toLocal(node);
      if (local) stack.push(local);
      stacks.set(node.name, stack);
    } else if (!isCallee(node)) {
      const offset = spanOf(node).start;
      while (stack.length > 0 && stack.at(-1)!.end <= offset) stack.pop();
      const local = stack.findLast(({ start, end }) => start <= offset && offset < end);
      if (local) meanings.set(node, local.binder);
    }
  }
  return meanings;
}

function placeOf({ $container, $containerProperty }: Binder): BinderPlace {
  return `${$container.$type}.${$containerProperty}` as BinderPlace;
}
