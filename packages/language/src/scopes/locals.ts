// The names that only their own declaration can use. Each is in scope over one span of its text, and the spans nest.

import type { Span } from '../base/finding.js';
import type { Binder, Reference } from '../generated/ast.js';
import { spanOf } from '../parser/nodes.js';
import type { Syntax } from '../syntax/declaration.js';
import { BINDERS, type BinderPlace, type Reach, type Role } from './binders.js';

export function roleOf(binder: Binder): Role {
  return BINDERS[placeOf(binder)].role;
}

export function reachOf(binder: Binder): Reach {
  return BINDERS[placeOf(binder)].reach;
}

/** Whether it names a predicate or a function. These share a namespace. */
export function isCallable(binder: Binder): boolean {
  return roleOf(binder) === 'predicate' || roleOf(binder) === 'function';
}

export function isCallee(reference: Reference): boolean {
  return reference.$containerProperty === 'callee';
}

/** What a callee must name where it stands. */
export function calleeRole({ $container }: Reference): Role {
  return $container.$type === 'Application' ? 'function' : 'predicate';
}

/** The local that the reference means, if it means one. */
export function resolveLocally(reference: Reference, syntax: Syntax): Binder | undefined {
  let meanings = knownMeanings.get(syntax);
  if (!meanings) knownMeanings.set(syntax, (meanings = findMeanings(syntax)));
  return meanings.get(reference);
}

/** The locals that are in scope at an offset in the declaration, innermost first. */
export function localsAt({ names }: Syntax, offset: number): Binder[] {
  return names
    .flatMap((node) => (node.$type === 'Binder' ? (toLocal(node) ?? []) : []))
    .filter(({ start, end }) => start <= offset && offset <= end)
    .sort((a, b) => b.start - a.start)
    .map(({ binder }) => binder);
}

/** A binder with the span in which it is in scope. */
interface Local extends Span {
  readonly binder: Binder;
}

function toLocal(binder: Binder): Local | undefined {
  const { $container: owner } = binder;
  const reach = reachOf(binder);
  if (reach === 'node') return { binder, ...spanOf(owner) };
  return reach === 'rest'
    ? { binder, start: spanOf(owner).end, end: spanOf(owner.$container ?? owner).end }
    : undefined;
}

const knownMeanings = new WeakMap<Syntax, ReadonlyMap<Reference, Binder>>();

/** One pass in the order of the text, with a stack of the locals of each name. */
function findMeanings({ names }: Syntax): Map<Reference, Binder> {
  const meanings = new Map<Reference, Binder>();
  const stacks = new Map<string, Local[]>();
  for (const node of names) {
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
