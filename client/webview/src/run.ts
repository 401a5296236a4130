import type { RunState } from '../../../server/src/protocol.js';
import { byId, host, setText } from './host.js';
import { takeKey } from './keys.js';
import { create } from './rows.js';

/** A procedure's failures, the tabs for a failure's run and its obligation, and the steps of the run. */
export class RunList {
  private readonly box = byId('steps');
  private readonly failures = byId<HTMLSelectElement>('failures');
  private run: RunState | undefined;
  private step = 0;

  constructor() {
    for (const [id, move] of Object.entries(BUTTONS))
      byId(id).addEventListener('click', () => this.select(this.step + move));
    byId('run-tab').addEventListener('click', () => host.postMessage({ kind: 'selectStep' }));
    byId('preorders-tab').addEventListener('click', () => host.postMessage({ kind: 'select' }));
    this.failures.addEventListener('change', () =>
      host.postMessage({ kind: 'selectStep', failure: this.failures.selectedIndex }),
    );
    this.box.addEventListener('keydown', (event) => {
      const move = takeKey(event);
      if (move === 'enter') this.goToSelected();
      else if (move !== undefined) this.select(this.step + move);
    });
    this.box.addEventListener('click', ({ target }) => {
      const { index } = (target as Element).closest('li')?.dataset ?? {};
      if (index !== undefined) this.select(Number(index));
    });
    this.box.addEventListener('dblclick', () => this.goToSelected());
    window.addEventListener(
      'focus',
      () => document.activeElement === document.body && this.box.focus({ preventScroll: true }),
    );
  }

  show(run: RunState | undefined): void {
    const before = this.run;
    this.run = run;
    byId('failure').hidden = !run;
    byId('run').hidden = run?.shows !== 'run';
    if (!run) return;
    const hasChanged = (field: keyof RunState): boolean =>
      JSON.stringify(run[field]) !== JSON.stringify(before?.[field]);
    if (hasChanged('failures'))
      this.failures.replaceChildren(
        ...run.failures.map((title, index) => new Option(`${index + 1} of ${run.failures.length} · ${title}`)),
      );
    this.failures.selectedIndex = run.failure;
    this.failures.hidden = run.failures.length === 1;
    byId('run-tab').ariaSelected = `${run.shows === 'run'}`;
    byId('preorders-tab').ariaSelected = `${run.shows === 'preorders'}`;
    setText(byId('preorders-tab'), run.obligation);
    if (hasChanged('heading')) byId('reason').innerHTML = run.heading;
    if (hasChanged('steps')) this.box.replaceChildren(...run.steps.map(rowOf));
    if (run.step !== this.step || hasChanged('steps') || hasChanged('shows')) this.mark(run.step);
  }

  private select(wanted: number): void {
    const step = Math.max(0, Math.min(wanted, this.box.childElementCount - 1));
    this.mark(step);
    host.postMessage({ kind: 'selectStep', step });
  }

  private mark(step: number): void {
    this.step = step;
    const last = this.box.childElementCount - 1;
    for (const [index, row] of [...this.box.children].entries()) row.ariaSelected = `${index === step}`;
    this.box.setAttribute('aria-activedescendant', `step-${step}`);
    byId(`step-${step}`).scrollIntoView({ block: 'nearest' });
    setText(byId('position'), step === 0 ? 'The start' : `After step ${step} of ${last}`);
    // A button that is really disabled would lose the focus.
    for (const [id, move] of Object.entries(BUTTONS)) byId(id).ariaDisabled = `${step === (move < 0 ? 0 : last)}`;
  }

  private goToSelected(): void {
    host.postMessage({ kind: 'goToStep', step: this.step });
  }
}

const BUTTONS = { 'first-step': -Infinity, 'previous-step': -1, 'next-step': 1, 'last-step': Infinity };

const DEEPEST_INDENT = 6;

function rowOf({ text, values, depth }: RunState['steps'][number], index: number, all: RunState['steps']): HTMLElement {
  const fails = index === all.length - 1;
  const indent = '\u00a0\u00a0'.repeat(Math.min(depth, DEEPEST_INDENT));
  const parts = [
    create('span', index === 0 ? '' : 'order', indent + text),
    create('span', fails ? 'reason fault' : 'reason', values),
  ];
  const row = Object.assign(create('li', '', ...parts), { id: `step-${index}`, role: 'option' });
  row.dataset.index = `${index}`;
  return row;
}
