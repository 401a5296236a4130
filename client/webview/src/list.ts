import type { ViewState } from '../../../server/src/protocol.js';
import { byId, host, setText } from './host.js';

type Row = ViewState['preorders'][number];

/** The list of preorders, with its filter and its "List more" button. */
export class PreorderList {
  private readonly box = byId('preorders');
  private readonly filter = byId<HTMLInputElement>('filter');
  private readonly failingOnly = byId<HTMLInputElement>('failing-only');
  private readonly more = byId('more');
  private rows: readonly Row[] = [];
  private listing: ViewState['listing'] = 'complete';
  private selected: number | undefined;
  /** The indices of the rows that pass the filter. */
  private shown: number[] = [];

  constructor() {
    this.filter.value = host.getState()?.text ?? '';
    this.failingOnly.checked = host.getState()?.failingOnly ?? false;
    for (const input of [this.filter, this.failingOnly]) input.addEventListener('input', () => this.applyFilter());
    this.filter.addEventListener('keydown', ({ key }) => (key === 'ArrowDown' || key === 'Enter') && this.box.focus());
    this.box.addEventListener('keydown', (event) => this.press(event));
    this.box.addEventListener('click', (event) => this.select(indexAt(event)));
    this.box.addEventListener('dblclick', () => this.goToSelected());
    this.more.addEventListener('click', () => this.listing === 'more' && host.postMessage({ kind: 'listMore' }));
    window.addEventListener(
      'focus',
      () => document.activeElement === document.body && this.box.focus({ preventScroll: true }),
    );
  }

  show({ preorders, listing, selected }: ViewState): void {
    const hasChanged = JSON.stringify(preorders) !== JSON.stringify(this.rows);
    const hasMoved = selected !== this.selected;
    [this.rows, this.listing, this.selected] = [preorders, listing, selected];
    byId('listing').hidden = preorders.length === 0 && listing === 'complete';
    this.more.hidden = listing === 'complete';
    // A button that is really disabled would lose the focus.
    this.more.ariaDisabled = `${listing === 'running'}`;
    if (hasChanged) this.fill();
    this.markSelected(hasMoved);
    this.count();
  }

  private applyFilter(): void {
    host.setState({ text: this.filter.value, failingOnly: this.failingOnly.checked });
    this.fill();
    this.markSelected(true);
    this.count();
  }

  private fill(): void {
    const wanted = squeezed(this.filter.value);
    const passes = ({ order, verdict, reason }: Row): boolean =>
      (verdict === 'invalid' || !this.failingOnly.checked) &&
      [order, reason ?? ''].some((text) => squeezed(text).includes(wanted));
    this.shown = this.rows.flatMap((row, index) => (passes(row) ? [index] : []));
    this.box.replaceChildren(...this.shown.map((index) => optionOf(this.rows[index]!, index)));
    this.box.hidden = this.shown.length === 0;
  }

  private count(): void {
    const { rows, shown, listing } = this;
    const filtered = shown.length < rows.length ? `${shown.length} of ${rows.length} pass the filter. ` : '';
    setText(byId('count'), filtered + { running: 'Listing…', more: 'There may be more.', complete: '' }[listing]);
  }

  private markSelected(scroll: boolean): void {
    const id = `preorder-${this.selected}`;
    for (const option of this.box.children) option.ariaSelected = `${option.id === id}`;
    const option = document.getElementById(id);
    if (option) this.box.setAttribute('aria-activedescendant', id);
    else this.box.removeAttribute('aria-activedescendant');
    if (scroll) option?.scrollIntoView({ block: 'nearest' });
  }

  private press(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (event.ctrlKey || event.altKey || event.metaKey || (step === undefined && event.key !== 'Enter')) return;
    event.preventDefault();
    if (step === undefined) return this.goToSelected();
    const position = this.shown.indexOf(this.selected ?? -1) + step;
    this.select(this.shown[Math.max(0, Math.min(position, this.shown.length - 1))]);
  }

  private select(preorder: number | undefined): void {
    if (preorder === undefined) return;
    this.selected = preorder;
    this.markSelected(true);
    host.postMessage({ kind: 'select', preorder });
  }

  private goToSelected(): void {
    if (this.selected !== undefined) host.postMessage({ kind: 'goTo', preorder: this.selected });
  }
}

const STEPS: Readonly<Record<string, number>> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -5,
  PageDown: 5,
  Home: -Infinity,
  End: Infinity,
};

const VERDICTS = {
  valid: { mark: '✓', standing: 'holds' },
  invalid: { mark: '✗', standing: 'fails' },
  unknown: { mark: '?', standing: 'unknown' },
} as const;

function optionOf({ order, verdict, reason }: Row, index: number): HTMLElement {
  const { mark, standing } = VERDICTS[verdict];
  const span = (className: string, textContent: string): HTMLElement =>
    Object.assign(document.createElement('span'), { className, textContent });
  const description = `${order} ${standing === 'unknown' ? 'is unknown' : standing}${reason ? `: ${reason}` : ''}`;
  const option = document.createElement('li');
  Object.assign(option, { id: `preorder-${index}`, role: 'option', className: standing });
  Object.assign(option, { ariaLabel: description, title: description });
  option.dataset.index = `${index}`;
  option.append(span('mark', mark), span('order', order), span('reason', reason ?? ''));
  return option;
}

function indexAt({ target }: Event): number | undefined {
  const index = (target as Element).closest('li')?.dataset.index;
  return index === undefined ? undefined : Number(index);
}

function squeezed(text: string): string {
  return text.replace(/\s+/g, '').toLowerCase();
}
