import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Specification, type Verdict } from '#logic';
import { loadSpecification } from '#language';
import { loadSmtlib } from '#smtlib';
import { Skipped, type Case } from './measure.js';

/** `name` is the file's path. */
export interface BenchmarkFile extends Case {
  readonly compspenSeconds: number | undefined;
}

/** The first query of each `.smt2` file. Its answer is that in `expected.tsv`, if there is one, or else its `:status`. */
export function readBenchmark(folder: string | undefined): BenchmarkFile[] {
  if (folder === undefined) throw new Skipped('give a folder of .smt2 files, or set SLAH_BENCHMARKS');
  const table = readExpectations(folder);
  return filesIn(folder, '.smt2').map((path) => {
    const { query, expected } = readSmtlibFile(path);
    const { answer, compspen_seconds: seconds } = table.get(path) ?? {};
    const verdicts: Record<string, Verdict> =
      query.kind === 'sat' ? { sat: 'sat', unsat: 'unsat' } : { sat: 'invalid', unsat: 'valid' };
    const compspenSeconds = seconds === undefined ? undefined : Number(seconds);
    return { name: path, query, expected: answer ? verdicts[answer] : expected, compspenSeconds };
  });
}

export function readSmtlibFile(path: string): Case {
  return casesOf(path, loadSmtlib(readFileSync(path, 'utf8'), path))[0]!;
}

export function readSlahFile(path: string): Case[] {
  return casesOf(path, loadSpecification(readFileSync(path, 'utf8'), path));
}

/** The only query of a generated text. */
export function readSlah(name: string, text: string): Case {
  return casesOf(name, loadSpecification(text))[0]!;
}

export function filesIn(folder: string, extension: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
  const paths = names.filter((name) => name.endsWith(extension)).map((name) => join(folder, name));
  if (paths.length === 0) throw new Skipped(`there is no ${extension} file in ${folder}`);
  return paths.sort();
}

function casesOf(source: string, { claims, problems }: Specification): Case[] {
  return claims.map(({ name, query, expected }) => {
    if (!query) throw new Error(`${source}: ${problems[0]?.message}`);
    return { name: name ? `${source} ${name}` : source, query, expected };
  });
}

function readExpectations(folder: string): Map<string, Partial<Record<string, string>>> {
  const path = join(folder, 'expected.tsv');
  const lines = existsSync(path) ? readFileSync(path, 'utf8').trim().split(/\r?\n/) : [];
  const [columns = [], ...rows] = lines.map((line) => line.split('\t'));
  return new Map(
    rows.map((row) => [join(folder, row[0]!), Object.fromEntries(columns.map((column, at) => [column, row[at]]))]),
  );
}
