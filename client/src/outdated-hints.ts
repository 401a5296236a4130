import { Range, ThemeColor, window, type Disposable, type InlayHint, type TextDocument } from 'vscode';
import type { Middleware } from 'vscode-languageclient/node';
import { OUTDATED_HINT } from '../../server/src/protocol.js';

/** An inlay hint cannot have a colour of its own, so those of an outdated model are drawn as dim decorations instead. */
export class OutdatedHints implements Disposable {
  private readonly style = window.createTextEditorDecorationType({
    after: { color: new ThemeColor('disabledForeground'), fontStyle: 'italic' },
  });

  readonly intercept: Middleware['provideInlayHints'] = async (document, range, token, next) => {
    const hints = await next(document, range, token);
    if (!hints || token.isCancellationRequested) return hints;
    this.draw(document, hints.filter(isOutdated));
    return hints.filter((hint) => !isOutdated(hint));
  };

  dispose(): void {
    this.style.dispose();
  }

  private draw(document: TextDocument, hints: readonly InlayHint[]): void {
    const decorations = hints.map(({ position, label, paddingLeft }) => ({
      range: new Range(position, position),
      renderOptions: { after: { contentText: `${paddingLeft ? '\u00a0' : ''}${label as string}` } },
    }));
    for (const editor of window.visibleTextEditors) {
      if (editor.document === document) editor.setDecorations(this.style, decorations);
    }
  }
}

function isOutdated(hint: InlayHint): boolean {
  return 'data' in hint && hint.data === OUTDATED_HINT;
}
