import { URI, UriUtils } from 'langium';
import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { smtlibToSlah } from '#smtlib';
import { indexLines, readTextFile } from '#text';
import type { ConvertParams } from '../protocol.js';

export function convert({ uri, text = read(uri) }: ConvertParams): string {
  const converted = smtlibToSlah(text, uri);
  const error = converted.problems.find(({ severity }) => severity === 'error');
  if (!error && converted.text !== undefined) return converted.text;
  const { line, column } = indexLines(text).positionAt(error?.origin.start ?? 0);
  throw failure(`${nameOf(uri)}:${line}:${column}: ${error?.message ?? 'It cannot be converted.'}`);
}

function read(uri: string): string {
  const content = readTextFile(URI.parse(uri).fsPath);
  if ('text' in content) return content.text;
  throw failure(`Cannot read ${nameOf(uri)}: ${content.reason}.`);
}

function nameOf(uri: string): string {
  return UriUtils.basename(URI.parse(uri));
}

function failure(message: string): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, message);
}
