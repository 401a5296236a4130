import { URI, UriUtils, type LangiumDocument } from 'langium';
import type { HoverProvider } from 'langium/lsp';
import { MarkupKind, type Hover, type HoverParams } from 'vscode-languageserver';
import { describeLayout, limitOf, printTerm, type Layout } from '#logic';
import { escapeMarkdown, markdownCodeBlock } from '#text';
import type { Analysis } from '../analysis/analysis.js';
import { roleOf } from '../scopes/locals.js';
import { namesBlock } from '../scopes/scope.js';
import { BLOCK, printSignature } from '../scopes/signature.js';
import { BLOCK_DOCUMENTATION, contractOf, docComment, headline } from './documentation.js';
import type { SlahServices } from './module.js';
import { occurrenceAt, type Occurrence } from './occurrences.js';
import { toRange } from './positions.js';

/** A name's declaration and doc comment; also a procedure's contract, and a list predicate's layout and summary. */
export class SlahHoverProvider implements HoverProvider {
  constructor(private readonly services: SlahServices) {}

  getHoverContent(document: LangiumDocument, { position }: HoverParams): Hover | undefined {
    const analysis = this.services.analysis.Analyser.analysisOf(document);
    const occurrence = occurrenceAt(analysis, document.textDocument.offsetAt(position));
    const value =
      occurrence &&
      describe(occurrence, analysis)
        .filter((part) => part !== undefined)
        .join('\n\n');
    if (!value) return undefined;
    return { contents: { kind: MarkupKind.Markdown, value }, range: toRange(document.textDocument, occurrence.origin) };
  }
}

function describe({ node, declared }: Occurrence, { definitions, file }: Analysis): (string | undefined)[] {
  if (!declared) {
    return namesBlock(node) ? [markdownCodeBlock(printSignature(BLOCK)), BLOCK_DOCUMENTATION] : [];
  }
  const { binder, section } = declared;
  const role = roleOf(binder);
  if (role === 'query') return [docComment(declared)];
  const layout = role === 'predicate' ? definitions.elaborator.layoutOf(definitions.predicateKey(binder)) : undefined;
  const showsBody = role === 'predicate' && !layout && node !== binder && section.syntax.text.length <= LONGEST_BODY;
  const isProcedure = role === 'procedure';
  const isAssumed = isProcedure && !section.syntax.procedureHead?.hasBody;
  return [
    markdownCodeBlock(
      showsBody ? section.syntax.text : isProcedure ? contractOf(declared) : headline(declared, definitions),
    ),
    docComment(declared),
    isAssumed ? 'It has no body, so its contract is assumed.' : undefined,
    layout && describeList(layout),
    section.source === file.source ? undefined : `From ${escapeMarkdown(UriUtils.basename(URI.parse(section.source)))}`,
  ];
}

const LONGEST_BODY = 600;

/** The descriptions hold only names, numbers and operators. */
function describeList(layout: Layout): string {
  const { cells, cases, leastSize, numbers, summary } = describeLayout(layout);
  return [
    '**Heap list.** A chunk of `size` cells, where `[a]` is the content of the cell at `a`:',
    ['| address | role |', '| --- | --- |', ...cells.map(({ address, role }) => `| \`${address}\` | ${role} |`)].join(
      '\n',
    ),
    ...(leastSize === undefined ? [] : [`**Least size:** ${printSize(layout, leastSize)}.`]),
    ...numbers.map(({ name, role }) => `\`${name}\` is ${role}. Below, \`next ${name}\` is what a chunk hands on.`),
    cases.length === 1 ? 'Each chunk satisfies:' : 'Each chunk satisfies one of:',
    cases.map((each) => `- \`${each}\``).join('\n'),
    `**Summary:** \`${summary}\``,
  ].join('\n\n');
}

function printSize(layout: Layout, size: bigint): string {
  const named = limitOf([layout], size);
  return named.spelling ? `\`${printTerm(named)}\`, which is ${size}` : `${size}`;
}
