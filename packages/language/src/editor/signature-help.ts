import type { LangiumDocument } from 'langium';
import type { SignatureHelpProvider } from 'langium/lsp';
import {
  MarkupKind,
  type ParameterInformation,
  type SignatureHelp,
  type SignatureHelpParams,
} from 'vscode-languageserver';
import { markdownCodeBlock } from '#text';
import { roleOf } from '../scopes/locals.js';
import type { Declared } from '../scopes/scope.js';
import { BLOCK, printSignature, signatureOf, type Signature } from '../scopes/signature.js';
import { cursorAt, openCall } from './cursor.js';
import { BLOCK_DOCUMENTATION, contractOf, docComment } from './documentation.js';
import type { SlahServices } from './module.js';

export class SlahSignatureHelpProvider implements SignatureHelpProvider {
  readonly signatureHelpOptions = { triggerCharacters: ['(', ',', ';'], retriggerCharacters: [')'] };

  constructor(private readonly services: SlahServices) {}

  provideSignatureHelp(document: LangiumDocument, { position }: SignatureHelpParams): SignatureHelp | undefined {
    const { file, scope } = this.services.analysis.Analyser.analysisOf(document);
    const call = openCall(cursorAt(file, document.textDocument.offsetAt(position))?.tokens ?? []);
    const declared = call && scope.callables.get(call.name)[0];
    if (!call || (!declared && call.name !== BLOCK.name)) return undefined;
    const signature = declared ? signatureOf(declared.binder) : BLOCK;
    const value = declared ? describe(declared) : BLOCK_DOCUMENTATION;
    const documentation = value && { kind: MarkupKind.Markdown, value };
    return {
      signatures: [{ label: printSignature(signature), documentation, parameters: describeParameters(signature) }],
      activeSignature: 0,
      activeParameter: call.index + (call.isBound ? signature.parameters.length : 0),
    };
  }
}

function describe(declared: Declared): string | undefined {
  const comment = docComment(declared);
  if (roleOf(declared.binder) !== 'procedure') return comment;
  return [...(comment ? [comment] : []), markdownCodeBlock(contractOf(declared))].join('\n\n');
}

/** By their offsets in the printed signature, as one name may be part of another. */
function describeParameters(signature: Signature): ParameterInformation[] {
  const label = printSignature(signature);
  let end = signature.name.length;
  return [...signature.parameters, ...signature.bounds].map((name, index) => {
    const start = label.indexOf(name, end);
    end = start + name.length;
    const documentation =
      index < signature.parameters.length ? undefined : 'An upper bound, after a ";". It is inf when left out.';
    return { label: [start, end], documentation };
  });
}
