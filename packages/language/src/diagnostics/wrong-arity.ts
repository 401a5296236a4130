import { error, type Finding, type Fix } from '../base/finding.js';
import type { Application, Call } from '../generated/ast.js';
import { spanOf } from '../parser/nodes.js';
import { nextCodeToken } from '../parser/scanner.js';
import { printSignature, type Signature } from '../scopes/signature.js';

/** `text` is the declaration that holds the call. */
export function checkArity(call: Call | Application, signature: Signature, text: string): Finding | undefined {
  const { parameters, bounds } = signature;
  const givenBounds = call.$type === 'Call' ? call.bounds.length : 0;
  if (call.arguments.length === parameters.length && givenBounds <= bounds.length) return undefined;
  const printed = `\`${printSignature(signature)}\``;
  const fix = call.$type === 'Call' && moveSemicolon(call, signature, text);
  if (fix) {
    const rule =
      bounds.length > 0
        ? `In ${printed} a \`;\` stands before the bounds, and only there.`
        : `${printed} has no bounds, so a call has no \`;\`.`;
    return error('wrong-arity', spanOf(call), rule, fix);
  }
  const message =
    call.arguments.length !== parameters.length
      ? `${printed} takes ${count(parameters.length, 'argument')}${bounds.length > 0 ? ' before the `;`' : ''}, not ${call.arguments.length}.`
      : `${printed} takes ${bounds.length > 0 ? 'at most ' : ''}${count(bounds.length, 'bound')}, not ${givenBounds}.`;
  return error('wrong-arity', spanOf(call), message);
}

/** Mends a call that has the right arguments with the wrong separators. */
function moveSemicolon(call: Call, { parameters, bounds }: Signature, text: string): Fix | undefined {
  const all = [...call.arguments, ...call.bounds];
  const fits = parameters.length <= all.length && all.length <= parameters.length + bounds.length;
  if (!fits || parameters.length === 0 || call.arguments.length === 0) return undefined;
  const edits = all.slice(0, -1).flatMap((argument, index) => {
    const separator = nextCodeToken(text, spanOf(argument).end)!;
    const wanted = index === parameters.length - 1 ? ';' : ',';
    return separator.kind === wanted ? [] : [{ start: separator.start, end: separator.end, text: wanted }];
  });
  return { title: all.length > parameters.length ? 'Put `;` before the bounds' : 'Change to `,`', edits };
}

function count(number: number, noun: string): string {
  return `${number === 0 ? 'no' : number} ${noun}${number === 1 ? '' : 's'}`;
}
