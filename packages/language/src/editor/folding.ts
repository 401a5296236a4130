import type { LangiumDocument } from 'langium';
import type { FoldingRangeProvider } from 'langium/lsp';
import { FoldingRangeKind, type FoldingRange } from 'vscode-languageserver';
import { nodesIn, spanOf } from '../parser/nodes.js';
import { tokenise } from '../parser/scanner.js';
import type { SlahServices } from './module.js';

/** Folds declarations, the blocks of procedures, block comments, and runs of line comments. */
export class SlahFoldingRangeProvider implements FoldingRangeProvider {
  constructor(private readonly services: SlahServices) {}

  getFoldingRanges(document: LangiumDocument): FoldingRange[] {
    const { text, sections } = this.services.analysis.Analyser.analysisOf(document).file;
    const lineOf = (offset: number): number => document.textDocument.positionAt(offset).line;
    const ranges: FoldingRange[] = [];
    const addComments = (from: number, to: number): void => {
      let run: FoldingRange | undefined;
      for (const { kind, start, end, startsLine, text: comment } of tokenise(text.slice(from, to))) {
        if (kind !== 'COMMENT') continue;
        const range = { startLine: lineOf(from + start), endLine: lineOf(from + end), kind: FoldingRangeKind.Comment };
        const isLine = comment.startsWith('//') && (startsLine || from === 0);
        if (isLine && run?.endLine === range.startLine - 1) run.endLine = range.endLine;
        else {
          ranges.push(range);
          run = isLine ? range : undefined;
        }
      }
    };
    for (const [index, { start, end, syntax }] of sections.entries()) {
      addComments(sections[index - 1]?.end ?? 0, start);
      // A closing brace on a line of its own stays in sight.
      const closesAlone = syntax.text.endsWith('}') && /[\r\n][ \t]*$/.test(syntax.text.slice(-80, -1));
      ranges.push({ startLine: lineOf(start), endLine: lineOf(end) - (closesAlone ? 1 : 0) });
      if (!syntax.procedureHead) continue;
      addComments(start, end);
      for (const block of nodesIn(syntax.tree!).filter(({ $type }) => $type === 'Block')) {
        const span = spanOf(block);
        const startLine = lineOf(start + span.start);
        // A line starts one range at most, and the line of a closing brace may go on with `else`.
        if (startLine > lineOf(start)) ranges.push({ startLine, endLine: lineOf(start + span.end) - 1 });
      }
    }
    addComments(sections.at(-1)?.end ?? 0, text.length);
    return ranges.filter(({ startLine, endLine }) => startLine < endLine);
  }
}
