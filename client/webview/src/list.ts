import type { ViewState } from '../../../server/src/protocol.js';
import { byId, host, setText } from './host.js';
import { takeKey } from './keys.js';
import { foldOf, headingOf, optionOf, type Cause, type Row } from './rows.js';

/** The list of preorders, with its filter and its "List more" button. */
export class PreorderList {
  private readonly box = byId('preorders');
  private readonly filter = byId<HTMLInputElement>('filter');
  private readonly failingOnly = byId<HTMLInputElement>('failing-only');
  private readonly more = byId('more');
  private rows: readonly Row[] = [];
  private causes: readonly Cause[] = [];
  /** The causes whose rows are all to be shown. */
  private readonly unfolded = new Set<string>();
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
    this.box.addEventListener('click', (event) => this.click(event));
    this.box.addEventListener('dblclick', () => this.goToSelected());
    this.more.addEventListener('click', () => this.listing === 'more' && host.postMessage({ kind: 'listMore' }));
    window.addEventListener(
      'focus',
      () => document.activeElement === document.body && this.box.focus({ preventScroll: true }),
    );
  }

  show({ preorders, causes, listing, selected, run }: ViewState): void {
    const hasChanged = JSON.stringify([preorders, causes]) !== JSON.stringify([this.rows, this.causes]);
    const hasMoved = selected !== this.selected;
    [this.rows, this.causes, this.listing, this.selected] = [preorders, causes, listing, selected];
    byId('listing').hidden = run?.shows === 'run' || (preorders.length === 0 && listing === 'complete');
    byId('filters').hidden = preorders.length <= 1 && this.filter.value === '' && !this.failingOnly.checked;
    this.more.hidden = listing === 'complete';
    // A button that is really disabled would lose the focus.
    this.more.ariaDisabled = `${listing === 'running'}`;
    if (hasChanged || hasMoved) this.fill();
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
    const afterCauses = this.causes.reduce((total, { count }) => total + count, 0);
    this.box.replaceChildren(
      ...this.causes.flatMap((cause) => this.groupOf(cause)),
      ...this.shown.filter((index) => index >= afterCauses).map((index) => optionOf(this.rows[index]!, index)),
    );
    this.box.hidden = this.shown.length === 0;
  }

  /** Of many rows with one cause, a few are enough: the first ones, and the selected one. */
  private groupOf(cause: Cause): HTMLElement[] {
    const members = this.shown.filter((index) => cause.first <= index && index < cause.first + cause.count);
    if (members.length === 0) return [];
    const isFolded = members.length > FEW_ROWS + 2 && !this.unfolded.has(cause.cause);
    const kept = members.filter((index, position) => !isFolded || position < FEW_ROWS || index === this.selected);
    return [
      headingOf(cause),
      ...kept.map((index) => optionOf(this.rows[index]!, index)),
      ...(isFolded ? [foldOf(cause, members.length - kept.length)] : []),
    ];
  }

  private click({ target }: Event): void {
    const { index, unfolds } = (target as Element).closest('li')?.dataset ?? {};
    if (index !== undefined) return this.select(Number(index));
    if (unfolds !== undefined) this.unfolded.add(unfolds);
    this.fill();
    this.markSelected(false);
  }

  private count(): void {
    const { rows, shown, listing } = this;
    const filtered = shown.length < rows.length ? `${shown.length} of ${rows.length} pass the filter. ` : '';
    byId('rest').hidden = filtered === '' && listing === 'complete';
    setText(byId('count'), filtered + { running: 'Listing…', more: 'There may be more.', complete: '' }[listing]);
  }

  private markSelected(scroll: boolean): void {
    const id = `preorder-${this.selected}`;
    for (const option of this.box.querySelectorAll('[role=option]')) option.ariaSelected = `${option.id === id}`;
    const option = document.getElementById(id);
    if (option) this.box.setAttribute('aria-activedescendant', id);
    else this.box.removeAttribute('aria-activedescendant');
    if (scroll) option?.scrollIntoView({ block: 'nearest' });
  }

  private press(event: KeyboardEvent): void {
    const step = takeKey(event);
    if (step === undefined) return;
    if (step === 'enter') return this.goToSelected();
    const position = this.shown.indexOf(this.selected ?? -1) + step;
    this.select(this.shown[Math.max(0, Math.min(position, this.shown.length - 1))]);
  }

  private select(preorder: number | undefined): void {
    if (preorder === undefined) return;
    this.selected = preorder;
    if (!document.getElementById(`preorder-${preorder}`)) this.fill();
    this.markSelected(true);
    host.postMessage({ kind: 'select', preorder });
  }

  private goToSelected(): void {
    if (this.selected !== undefined) host.postMessage({ kind: 'goTo', preorder: this.selected });
  }
}

const FEW_ROWS = 2;

function squeezed(text: string): string {
  return text.replace(/\s+/g, '').toLowerCase();
}
