// The examples must be fit to copy from. `cases.test.ts` decides their queries, and this file their procedures.

import { describe, expect, test } from 'vitest';
import { mainOf } from '#logic';
import { formatSource, loadSpecification } from '#language';
import { verify } from '#procedures';
import { DEFAULT_OPTIONS } from '../../packages/solver/src/api.js';
import { decide, loadZ3 } from '../../packages/solver/src/engine.js';
import { caseFiles, readCaseFile } from './case-files.js';

const z3 = loadZ3();

/** The time limit only guards against hanging. */
const OPTIONS = { ...DEFAULT_OPTIONS, timeoutMs: 120_000 };
const ALLOCATORS = ['heap-list', 'boundary-tags', 'back-links', 'free-list'].map((name) => `examples/${name}.slah`);

function load(path: string) {
  const { text, fullPath } = readCaseFile(path);
  return loadSpecification(text, fullPath);
}

/** A clause, with the lines that carry it on, each of which starts with `|`, `:` or `*` and a space. */
const CLAUSE = /^ +(forall|requires|ensures|invariant|decreases|assert) .*(\n +[|:*] .*)*/gm;
const PREDICATE = /^pred .*(\n .*)*/gm;

/** Counts the lines that hold more than braces. */
function linesIn(text: string) {
  return text.split('\n').filter((line) => /[^\s{}]/.test(line)).length;
}

describe.each(caseFiles('examples'))('%s', (path) => {
  const { problems, claims, procedures } = load(path);

  test('has no warning, and no entailment whose antecedent has no model', () => {
    expect(problems).toEqual([]);
    for (const { name, query } of claims.filter(({ kind }) => kind === 'entail')) {
      const { variables, antecedent } = query!;
      expect(decide({ kind: 'sat', variables, antecedent }, OPTIONS, z3).verdict, name).toBe('sat');
    }
  });

  for (const { name, program } of procedures.filter(({ expected }) => expected === 'valid')) {
    test(`${name} is verified, and every statement is reached`, () => {
      expect(verify(program!, OPTIONS, z3)).toMatchObject({ verdict: 'valid', vacuous: false, unreachable: [] });
    });
  }

  test('is formatted', () => {
    const { text, fullPath } = readCaseFile(path);
    expect(formatSource(text, fullPath).text).toBe(text);
  });
});

test.each(ALLOCATORS)('%s is a whole allocator, which assumes nothing', (path) => {
  const { procedures } = load(path);
  expect(procedures.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['create', 'allocate', 'release', 'resize']),
  );
  expect(procedures.filter(({ program, expected }) => !program || expected !== 'valid')).toEqual([]);
});

test('each bug fails in the one way that its comment tells, in a run from the entry', () => {
  const bugs = load('examples/bugs.slah').procedures.filter(({ expected }) => expected === 'invalid');
  const failures = bugs.flatMap(({ name, program }) => {
    const result = verify(program!, OPTIONS, z3);
    const { sites } = mainOf(program!);
    if (result.verdict !== 'invalid') return [[name, result.verdict]];
    return result.failures.map(({ start, breakdown, site }) => [
      name,
      start.kind,
      breakdown.obligation,
      sites[site].text,
    ]);
  });
  expect(failures).toEqual([
    ['round_up', 'entry', 'range', 'return (cells + 8) & ~7;'],
    ['split', 'entry', 'access', 'p[want + 1] = 0;'],
    ['absorb', 'entry', 'ensures', '}'],
    ['create', 'entry', 'ensures', 'return e;'],
    ['merge', 'entry', 'access', 'if (next[1] == 0)'],
    ['finish', 'entry', 'requires', 'release(p);'],
  ]);
});

test("the README counts the allocators' lines of annotation and of code", () => {
  const text = ALLOCATORS.map((path) => readCaseFile(path).text.replace(/\/\/.*|\/\*[^]*?\*\//g, '')).join('\n');
  const [clauses, predicates] = [CLAUSE, PREDICATE].map((kind) => linesIn(text.match(kind)!.join('\n')));
  const code = linesIn(text) - clauses - predicates;
  const prose = readCaseFile('README.md').text.replaceAll('\n', ' ');
  expect(prose).toContain(
    `**${((clauses + predicates) / code).toFixed(2)} lines of annotation for each line of code**`,
  );
  expect(prose).toContain(
    `${clauses} lines of contracts and invariants and ${predicates} of predicates, for ${code} of code`,
  );
});
