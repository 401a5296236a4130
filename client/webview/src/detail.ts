import type { PartTarget } from '../../../server/src/protocol.js';
import { byId, host } from './host.js';

/** Gives a function that shows the server's HTML for the selected preorder. Its atoms lead to their source. */
export function createDetail(): (html: string) => void {
  const detail = byId('detail');
  const follow = (event: Event): void => {
    const { side, kind, index, alternative } = (event.target as Element).closest<HTMLElement>(PARTS)?.dataset ?? {};
    if (!side || document.body.dataset.outdated === 'true') return;
    event.preventDefault();
    const part = { side, kind, index: Number(index), ...(alternative && { alternative: Number(alternative) }) };
    host.postMessage({ kind: 'goToPart', part: part as PartTarget['part'] });
  };
  detail.addEventListener('click', follow);
  detail.addEventListener('keydown', (event) => (event.key === 'Enter' || event.key === ' ') && follow(event));

  let shown = '';
  return (html) => {
    if (html === shown) return;
    const parts = (): HTMLElement[] => [...detail.querySelectorAll<HTMLElement>(PARTS)];
    const focused = parts().indexOf(document.activeElement as HTMLElement);
    const isUnfolded = detail.querySelector('details')?.open;
    detail.innerHTML = shown = html;
    detail.querySelector('details')?.toggleAttribute('open', isUnfolded === true);
    if (document.hasFocus()) parts()[focused]?.focus({ preventScroll: true });
  };
}

const PARTS = '[data-side]';
