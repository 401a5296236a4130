import type { Description } from '../describe/description.js';
import { pasting, witnessWords } from '../describe/evidence.js';
import { indented, inner, sentence, type Page } from './style.js';

export function evidenceLines({ frame, witnesses }: Description, page: Page): string[] {
  const paste = frame && pasting(frame);
  const cases = witnesses.flatMap((each) => sentence(inner(page), witnessWords(each), { text: '·' }));
  return [
    ...(paste ? sentence(page, paste.advice, { text: 'frame:', tone: 'strong' }) : []),
    ...indented(paste?.lines.flatMap((line) => sentence(inner(page), line)) ?? []),
    ...(cases.length > 0 ? [page.paint('witnesses:', 'strong'), ...indented(cases)] : []),
  ];
}
