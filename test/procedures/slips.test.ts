// Procedures that are valid, as they are and with one slip each.

import { expect, test } from 'vitest';
import { caseFiles, readCaseFile } from '../cases/case-files.js';
import { Tally, TEST_OPTIONS } from '../random/campaign.js';
import { judge } from './judge.js';
import { entryStates, run } from './oracle.js';
import { sampleOf, slipsOf } from './slips.js';
import { Source } from './source.js';

function validProceduresIn(paths) {
  return paths.flatMap((path) => {
    const source = new Source(readCaseFile(path).text);
    return source
      .all('Procedure')
      .filter(({ tree }) => tree.body && !tree.negated)
      .map((procedure) => ({ path, source, procedure, name: procedure.tree.binder.name }));
  });
}

function judgeSlips(procedures, count) {
  const tally = new Tally();
  const slips = procedures.flatMap((one) => slipsOf(one.procedure).map((slip) => ({ ...one, ...slip })));
  for (const { path, source, name, start, end, text } of sampleOf(slips, count)) {
    const slipped = new Source(source.text.slice(0, start) + text + source.text.slice(end));
    try {
      if (slipped.program(name)) judge(slipped, name, tally);
    } catch (cause) {
      throw new Error(`\n// ${path}\n${slipped.find('Procedure', name).text}`, { cause });
    }
  }
  return tally;
}

const TIGHT = validProceduresIn(['test/procedures/tight.slah']);
const ALLOCATORS = validProceduresIn([...caseFiles('examples'), ...caseFiles('test/cases/procedures')]);

test('no slip of a tight procedure that fails is valid', () => {
  for (const { source, name } of TIGHT) expect(judge(source, name, new Tally()), name).toEqual('valid');
  const tally = judgeSlips(TIGHT, Infinity);
  for (const label of ['valid and run', 'proved roughly', 'fails when run', 'run from the entry'])
    tally.demand(label, 100);
  for (const label of ['access', 'range', 'requires', 'assert', 'invariant', 'decreases', 'ensures', 'unreachable'])
    tally.demand(label, 3);
});

test('the allocators return from all their small states', TEST_OPTIONS, () => {
  for (const { path, source, name } of sampleOf(ALLOCATORS, 12)) {
    const outcomes = entryStates(source, name).map((state) => run(source, name, state).kind);
    expect(new Set(outcomes), `${name} in ${path}`).toEqual(new Set(['returns']));
  }
});

test('no slip of an allocator that fails is valid', TEST_OPTIONS, () => {
  // One slip of a long procedure can take longer than all else here, so those wait for a long run.
  const isDue = ({ procedure }) => process.env.SLAH_RUNS || procedure.text.split('\n').length <= 18;
  const tally = judgeSlips(ALLOCATORS.filter(isDue), 14);
  for (const label of ['fails when run', 'run from the entry']) tally.demand(label, 3);
});

test('a copy out of a chunk that has been released fails, though its cells can be taken in endless ways', () => {
  const { text } = readCaseFile('examples/heap-list.slah');
  const [copy, last] = ['copy(moved, body, next - body);', 'return moved;'];
  const slipped = new Source(text.replace(copy, '').replace(last, `${copy} ${last}`));
  expect(judge(slipped, 'resize', new Tally())).toBe('invalid');
});
