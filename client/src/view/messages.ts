import type { PartTarget } from '../../../server/src/protocol.js';

/** What the page tells the extension. In the other direction goes the server's `ViewState`. */
export type PageMessage =
  | { readonly kind: 'ready' | 'listMore' }
  | { readonly kind: 'pin'; readonly pinned: boolean }
  /** `goTo` also moves the focus to the editor. */
  | { readonly kind: 'select' | 'goTo'; readonly preorder: number }
  | { readonly kind: 'goToPart'; readonly part: PartTarget['part'] };
