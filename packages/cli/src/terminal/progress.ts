// One line at the bottom of a terminal that says how far the work is.

import { visible, widthOf } from '#text';
import { deferInterrupts } from './output.js';

export interface Progress {
  /** `done` files are finished, and the one at `path` is next. */
  update(done: number, path: string): void;
  /** Makes way for other output, until the next redrawing. */
  hide(): void;
  stop(): void;
}

/** Shows nothing unless standard error is a terminal. */
export function startProgress(total: number): Progress {
  const terminal = process.stderr;
  let [status, isShown] = ['', false];
  const hide = (): void => {
    if (isShown) terminal.write(ERASE_LINE);
    isShown = false;
  };
  const draw = (): void => {
    terminal.write(ERASE_LINE + fit(status, (terminal.columns || 80) - 1));
    isShown = true;
  };
  const timer = terminal.isTTY && process.env.TERM !== 'dumb' ? setInterval(draw, REDRAW_MS).unref() : undefined;
  if (timer) deferInterrupts(hide);
  return {
    update(done, path) {
      status = `${total > 1 ? `${bar(done / total)} ${done}/${total} files, ` : ''}checking ${visible(path)}`;
      if (timer && total > 1 && done === 0) draw();
    },
    hide,
    stop() {
      clearInterval(timer);
      hide();
    },
  };
}

const REDRAW_MS = 100;
const BAR_WIDTH = 20;
const ERASE_LINE = '\r\x1b[K';

function bar(share: number): string {
  return `[${'='.repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH)}]`;
}

/** A line that wraps cannot be erased, so the text is cut to the terminal's width. */
function fit(text: string, columns: number): string {
  let room = columns;
  return [...text].filter((character) => (room -= widthOf(character)) >= 0).join('');
}
