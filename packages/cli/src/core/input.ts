// A text to work on, in either language.

import { isAbsolute, relative } from 'node:path';
import type { Loader } from '#language';
import type { Problem, Specification, SpecificationWithProcedures } from '#logic';
import type { FileReport, Source } from '#report';
import { loadSmtlib } from '#smtlib';
import { indexLines, readTextFile, type Unreadable } from '#text';

export type Language = 'slah' | 'smt2';

export type Input = TextInput | UnreadableInput;

export interface TextInput {
  readonly path: string;
  readonly text: string;
  readonly language: Language;
  /** Its bytes were not UTF-8 throughout. */
  readonly guessedEncoding?: boolean;
}

export interface UnreadableInput {
  readonly path: string;
  readonly failure: Problem;
}

/** Where the extension does not tell, the first character does: only SMT-LIB starts with `(` or `;`. */
export function textInput(path: string, text: string, guessedEncoding = false): TextInput {
  const language = languageByExtension(path) ?? (/^\s*[(;]/.test(text) ? 'smt2' : 'slah');
  return { path, text, language, guessedEncoding };
}

export function unreadableInput(path: string, { code, reason }: Unreadable): UnreadableInput {
  return { path, failure: fileProblem(path, code, `Cannot read this: ${reason}.`) };
}

export function languageByExtension(path: string): Language | undefined {
  return /\.(slah|smt2)$/.exec(path.toLowerCase())?.[1] as Language | undefined;
}

/** For the files of one run, which share the work on their imports. */
export function sharedLoader(): () => Promise<Loader> {
  let loader: Promise<Loader> | undefined;
  return () => (loader ??= import('#language').then(({ createLoader }) => createLoader()));
}

async function singleLoader(): Promise<Loader> {
  return (await import('#language')).loadSpecification;
}

/** Loads the `.slah` front end only for `.slah`. A bug in a front end stays inside its file. */
export async function loadInput(
  input: Input,
  loader = singleLoader,
): Promise<Specification | SpecificationWithProcedures> {
  if ('failure' in input) return { problems: [input.failure], claims: [] };
  const load = input.language === 'smt2' ? undefined : await loader();
  try {
    return load ? load(input.text, input.path, input.guessedEncoding) : loadSmtlib(input.text, input.path);
  } catch (error) {
    return { problems: [fileProblem(input.path, 'internal-error', `Internal error: ${error}`)], claims: [] };
  }
}

export function sourcesOf(input: Input): Pick<FileReport, 'path' | 'sourceOf'> {
  const sources = new Map<string, Source | undefined>();
  const read = (path: string): Source | undefined => {
    const file = path === input.path ? input : readTextFile(path);
    // Where the user names a file by a relative path, so do we its imports.
    const shown = path === input.path || isAbsolute(input.path) ? path : relative('', path);
    return 'text' in file ? { path: shown, lines: indexLines(file.text) } : undefined;
  };
  return {
    path: input.path,
    sourceOf(path) {
      if (!sources.has(path)) sources.set(path, read(path));
      return sources.get(path);
    },
  };
}

/** An error of a file as a whole. */
export function fileProblem(path: string, code: string, message: string): Problem {
  return { severity: 'error', code, message, origin: { source: path, start: 0, end: 0 } };
}

export function hasErrors(problems: readonly Problem[]): boolean {
  return problems.some(({ severity }) => severity === 'error');
}
