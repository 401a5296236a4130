import { printSmtlib, smtlibToSlah, type Conversion } from '#smtlib';
import { fileProblem, hasErrors, type Input } from './input.js';

/** Gives the input in the other language. Of a `.slah` file, `queryName` selects one query. */
export async function convertInput(input: Input, queryName?: string): Promise<Conversion> {
  if ('failure' in input) return { text: undefined, problems: [input.failure] };
  if (input.language === 'smt2') return smtlibToSlah(input.text, input.path);

  const { loadSpecification } = await import('#language');
  const { predicates, claims, procedures, firstProcedure, problems } = loadSpecification(
    input.text,
    input.path,
    input.guessedEncoding,
  );
  if (hasErrors(problems)) return { text: undefined, problems };
  const selected = claims.filter(({ name }) => queryName === undefined || name === queryName);
  if (selected.length === 0 && queryName !== undefined) {
    const message = procedures.some(({ name }) => name === queryName)
      ? `\`${queryName}\` is a procedure, and only queries can be converted.`
      : `No query is called \`${queryName}\`.`;
    return { text: undefined, problems: [fileProblem(input.path, 'undeclared-name', message)] };
  }
  const text = printSmtlib(
    predicates,
    selected.map((claim) => ({ ...claim, written: claim.written! })),
  );
  if (!firstProcedure || queryName !== undefined) return { text, problems };
  const message = 'SMT-LIB has no procedures, so those of this file are left out.';
  return {
    text,
    problems: [...problems, { severity: 'warning', code: 'procedures-left-out', message, origin: firstProcedure }],
  };
}
