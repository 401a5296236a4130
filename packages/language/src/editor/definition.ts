import type { LangiumDocument } from 'langium';
import type { DefinitionProvider } from 'langium/lsp';
import { LocationLink, Range, type DefinitionParams } from 'vscode-languageserver';
import { isFound } from '../analysis/module.js';
import type { Import } from '../generated/ast.js';
import { spanOf } from '../parser/nodes.js';
import { originIn, sectionAt } from '../syntax/source-file.js';
import type { SlahServices } from './module.js';
import { fileOf, occurrenceAt, originOf } from './occurrences.js';
import { rangeIn } from './positions.js';

/** From a name to its declaration, and from an `import` to its file. */
export class SlahDefinitionProvider implements DefinitionProvider {
  constructor(private readonly services: SlahServices) {}

  getDefinition(document: LangiumDocument, { position }: DefinitionParams): LocationLink[] | undefined {
    const analysis = this.services.analysis.Analyser.analysisOf(document);
    const { file, links } = analysis;
    const offset = document.textDocument.offsetAt(position);
    const section = sectionAt(file, offset);
    const link = links.find((each) => each.section === section);
    if (link && isFound(link.target)) {
      const path = originIn(link.section, spanOf((link.section.syntax.tree as Import).path));
      const top = Range.create(0, 0, 0, 0);
      return [LocationLink.create(link.target.file.source, top, top, rangeIn(file, path))];
    }
    const { declared, origin } = occurrenceAt(analysis, offset) ?? {};
    if (!declared || !origin) return undefined;
    const home = fileOf(declared, analysis);
    return [
      LocationLink.create(
        home.source,
        rangeIn(home, declared.section),
        rangeIn(home, originOf(declared)),
        rangeIn(file, origin),
      ),
    ];
  }
}
