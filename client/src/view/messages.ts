import type { PartTarget, StepTarget } from '../../../server/src/protocol.js';

/** What the page tells the extension. In the other direction goes the server's `ViewState`. */
export type PageMessage =
  | { readonly kind: 'ready' | 'listMore' }
  | { readonly kind: 'pin'; readonly pinned: boolean }
  /** `goTo` and `goToStep` also move the focus to the editor. */
  | { readonly kind: 'select' | 'goTo'; readonly preorder?: number }
  | ({ readonly kind: 'selectStep' | 'goToStep' } & Pick<StepTarget, 'failure' | 'step'>)
  | { readonly kind: 'goToPart'; readonly part: PartTarget['part'] };
