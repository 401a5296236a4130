import { extentOf, type Bound, type Content, type List, type Span, type Term } from '#logic';

/** An atom that is still to be matched. */
export type Task =
  | ({ readonly kind: 'cell' } & Content)
  | ({ readonly kind: 'block' } & Span)
  | { readonly kind: 'list'; readonly list: List };

export function listTask(list: List, values: readonly Bound[]): Task & { kind: 'list' } {
  return { kind: 'list', list: { ...list, ...extentOf(list.definition, values), arguments: values } };
}

export function endsOf(task: Task): Term[] {
  if (task.kind === 'cell') return [task.address];
  return task.kind === 'block' ? [task.start, task.end] : [task.list.start, task.list.end];
}
