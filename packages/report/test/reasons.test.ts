import { describe, expect, test } from 'vitest';
import { blameOf, findingOf, standingOf } from '#report';
import { decided, load, offByOne, run } from './support.js';

function check(text, values, heap, reason) {
  const { query, result } = decided(`entail { ${text} }`, values, heap);
  expect(blameOf(query, result).reason).toBe(reason);
}

describe('the reason', () => {
  test('for a chunk above its bound names it by its owner, not by an equal address', () => {
    const { query, result } = offByOne();
    expect(blameOf(query, result).reason).toBe('the chunk at t0 = 1 has size 4, above the bound rsz - 1 = 3');
  });

  // prettier-ignore
  test.each([
    ['emp |= x + 1 <= y', { x: 3, y: 1 }, [], 'the constraint x + 1 <= y is false for x + 1 = 4 and y = 1'],
    ['emp |= x < 1 || y < 1', { x: 3, y: 1 }, [], 'the constraint x < 1 || y < 1 is false for x = 3 and y = 1'],
    ['emp |= false', {}, [], "the consequent's constraint is false"],
    ['emp |= exists s. s + 1 == x', { x: 0 }, [], 'the existential s would have to be -1, but variables are natural numbers'],
    ['hls(x, y) |= blk(x, y)', { x: 1, y: 1 }, [], 'blk(x, y) starts and ends at x = 1, but a block cannot be empty'],
    ['emp |= hls(x, y)', { x: 2, y: 1 }, [], 'hls(x, y) ends at y = 1, before its start x = 2'],
    ['emp |= x - 1 |-> 0', { x: 0 }, [], 'x - 1 |-> 0 would own the negative address x - 1 = -1'],
    ['x |-> 0 |= emp', { x: 1 }, [run(1, [0])], 'the cell at x = 1 is left over: no atom of the consequent owns it'],
    ['blk(x, y) |= x |-> 0', { x: 1, y: 4 }, [run(1, [0, 0, 0])], 'the 2 cells from x + 1 = 2 are left over: no atom of the consequent owns them'],
    ['true |= emp', {}, [run(7, [0])], 'the cell at 7 is left over: no atom of the consequent owns it, and an antecedent with no spatial part allows any heap'],
    ['blk(x, y) |= blk(x, y + 1)', { x: 1, y: 3 }, [run(1, [0, 0])], 'blk(x, y + 1) needs the cell at y = 3, which is not in the heap'],
    ['x |-> 0 |= x |-> 0 * blk(x, x + 1)', { x: 1 }, [run(1, [0])], 'x |-> 0 and blk(x, x + 1) both own the cell at x = 1'],
    ['x |-> u |= x |-> v', { x: 1, u: 0, v: 3 }, [run(1, [0])], 'the cell at x = 1 holds 0, not v = 3'],
    ['blk(4, 5) |= 4 |-> 1', {}, [run(4, [0])], 'the cell at 4 holds 0, not 1; it lies in blk(4, 5), which may hold anything'],
    ['blk(x, y) |= hls(x, y)', { x: 1, y: 3 }, [run(1, [0, 0])], 'the chunk at x = 1 has size 0, below the least size 2; its header lies in blk(x, y), which may hold anything'],
    ['hls(x, y) |= hls(x, y; 2)', { x: 1, y: 6 }, [run(1, [2, 0, 3, 0, 0])], 'the chunk at x + 2 = 3 has size 3, above the bound 2'],
    ['hls(x, y) |= evens(x, y)', { x: 1, y: 4 }, [run(1, [3, 0, 0])], 'the chunk at x = 1 has size 3, which is not a multiple of 2'],
    ['hls(x, y) |= odds(x, y)', { x: 1, y: 5 }, [run(1, [4, 0, 0, 0])], 'the chunk at x = 1 has size 4, which is not 3 plus a multiple of 2'],
    ['x |-> u * blk(x + 1, y) |= hls(x, y)', { x: 1, y: 3, u: 3 }, [run(1, [3, 0])], "the chunk at x = 1 has size 3 and so ends at 4, past the list's end y = 3"],
    ['blk(x, x + 1) |= linked(x, x + 1)', { x: 1 }, [run(1, [0])], "the chunk at x = 1 has no room for its header before the list's end x + 1 = 2"],
    ['x |-> 0 * x + 1 |-> 0 |= linked(x, x + 2)', { x: 5 }, [run(5, [0, 0])], 'the chunk at x = 5 ends at 0, before it starts'],
    ['x |-> 2 * x + 1 |-> y * blk(x + 2, y) |= linked(x, y)', { x: 1, y: 4 }, [run(1, [2, 4, 0])], 'the chunk at x = 1 holds 2 in its header, which linked does not allow'],
    ['x |-> 4 * blk(x + 1, y - 1) * y - 1 |-> u |= tagged(x, y)', { x: 1, y: 5, u: 6 }, [run(1, [4, 0, 0, 6])], 'the chunk at x = 1 has a footer cell at y - 1 = 4 that holds 6, not 4'],
    ['apart(x, 1, y, 0) |= apart(x, 0, y, 0)', { x: 1, y: 4 }, [run(1, [3, 0, 0])], 'the chunk at x = 1 is reached in state 0, where apart allows no such chunk'],
    ['apart(x, 1, y, 0) |= apart(x, 1, y, 1)', { x: 1, y: 4 }, [run(1, [3, 0, 0])], 'apart(x, 1, y, 1) reaches its end at y = 4 in state 0, but must end in state 1'],
    ['hls(x, y) |= switched(x, y, v)', { x: 1, y: 3, v: 0 }, [run(1, [2, 0])], 'the chunk at x = 1 is not one that switched(x, y, v) allows when its on is 0'],
    ['x |-> u |= exists m. 4 <= m : x |-> (8 * m + 3)', { x: 1, u: 33 }, [run(1, [33])], 'the cell at x = 1 holds 33, not 8 * m + 3 = 27'],
  ])('for %s', check);

  test('does not read a size from a header that lacks its flag', () => {
    const text = `pred used(a, b) { a == b : emp | exists z. (z - a) % 4 == 0 : a |-> z - a + 64 * blk(a + 1, z) * used(z, b) }
      entail { x |-> u * blk(x + 1, y) |= used(x, y) }`;
    const { query, result } = decided(text, { x: 1, y: 5, u: 4 }, [run(1, [4, 0, 0, 0])]);
    expect(blameOf(query, result).reason).toBe('the chunk at x = 1 holds 4 in its header, which used does not allow');
  });

  test('blames the footer of a chunk whose flag is right for a rule with one', () => {
    const text = `pred heap(a, b) { a == b : emp | exists z. a |-> z - a * a + 1 |-> 1 * blk(a + 2, z) * heap(z, b)
        | exists z. a |-> z - a * a + 1 |-> 0 * blk(a + 2, z - 1) * z - 1 |-> z - a * heap(z, b) }
      entail { blk(x, y) |= heap(x, y) }`;
    const { query, result } = decided(text, { x: 1, y: 5 }, [run(1, [4, 0, 0, 9])]);
    expect(blameOf(query, result).reason).toMatch(/^the chunk at x = 1 has a footer cell at .*4 that holds 9/);
  });

  test('names the cell whose link is not allowed', () => {
    const text = `pred rising(a, link, b, after) { a == b && link == after : emp
        | exists z, next. link == a && (next == 0 || next > z) : a |-> z - a * a + 1 |-> next * span(a + 2, z) * rising(z, next, b, after) }
      entail { x |-> 2 * x + 1 |-> u |= rising(x, x, x + 2, u) }`;
    const { query, result } = decided(text, { x: 1, u: 3 }, [run(1, [2, 3])]);
    expect(blameOf(query, result).reason).toBe(
      'the chunk at x = 1 has a header cell at x + 1 = 2 that holds 3, which rising does not allow',
    );
  });

  test('is not about an alternative for another result, however wrong the cells are', () => {
    const text = 'entail { x |-> u * x + 1 |-> u |= x == 0 : true | exists n. n % 2 == 0 : x |-> n + 1 * x + 1 |-> 0 }';
    expect(decided(text, { x: 1, u: 4 }, [run(1, [4, 4])]).result.consequent).toBe(1);
  });

  test('gives an existential the value with which a list gets farthest', () => {
    const text = `pred back(a, before, b) { a == b : emp | a |-> before * back(a + 1, a, b) }
      entail { blk(x, y) |= exists first. back(x, first, y) }`;
    const { query, result } = decided(text, { x: 1, y: 3 }, [run(1, [7, 5])]);
    expect(blameOf(query, result).reason).toContain('with first = 7, the chunk at x + 1 = 2 points back to 5');
  });

  test('tells a free chunk from one without a header by the link that reaches it', () => {
    const text = `pred slots(a, free, b, after) {
      a == b && free == after : emp | a != free : blk(a, a + 2) * slots(a + 2, free, b, after)
      | exists next. a == free : a |-> next * blk(a + 1, a + 2) * slots(a + 2, next, b, after) }
      entail { blk(x, y) |= slots(x, x, y, 0) }`;
    const { query, result } = decided(text, { x: 1, y: 5 }, [run(1, [9, 0, 0, 0])]);
    expect(blameOf(query, result).reason).toBe(
      'the last free chunk of slots(x, x, y, 0), at x = 1, links to 9, but must link to 0',
    );
  });
});

describe('the blame', () => {
  test('lies on the call that an atom came from, and involves the owners of the chunk', () => {
    const { query, result, quote } = offByOne();
    const { origin, involved } = blameOf(query, result);
    expect(quote(origin)).toBe('inv(t)');
    expect(involved.map((note) => [quote(note.origin), note.message])).toEqual([
      ['t0 |-> sz', 't0 |-> sz owns the cell 1'],
      ['blk(t0 + 1, t)', 'blk(t0 + 1, t) owns the cells 2 … 4'],
    ]);
  });

  test('involves only the few atoms that bear on the fault, however many the list passes', () => {
    const text = 'entail { hls(x, y; 2) * hls(y, z) * u |-> 0 |= hls(x, z; 2) * u |-> 0 }';
    const { query, result, quote } = decided(text, { x: 1, y: 3, z: 6, u: 6 }, [run(1, [2, 0, 3, 0, 0, 0])]);
    const { involved } = blameOf(query, result);
    expect(involved.map(({ origin }) => quote(origin))).toEqual(['hls(y, z)']);
  });

  test('of a chunk with many owners, involves those of the cells that the reason names', () => {
    const text = 'entail { x |-> 6 * x + 1 |-> 0 * blk(x + 2, x + 4) * x + 4 |-> 0 * x + 5 |-> 4 |= tagged(x, x + 6) }';
    const { query, result, quote } = decided(text, { x: 0 }, [run(0, [6, 0, 0, 0, 0, 4])]);
    expect(blameOf(query, result).involved.map(({ origin }) => quote(origin))).toEqual(['x |-> 6', 'x + 5 |-> 4']);
  });

  test('for cells that are left over lies on the whole consequent', () => {
    const text = 'entail { x |-> 0 * y |-> 0 |= x < y : x |-> 0 }';
    const { query, result, quote } = decided(text, { x: 1, y: 2 }, [run(1, [0, 0])]);
    const { origin, involved } = blameOf(query, result);
    expect([origin, involved[0].origin].map(quote)).toEqual(['x < y : x |-> 0', 'y |-> 0']);
  });

  test('for a constraint involves the atoms that share its variables', () => {
    const text = 'entail { hls(x, y) * z |-> 0 |= z < 9 && x < y }';
    const { query, result, quote } = decided(text, { x: 1, y: 1, z: 2 }, [run(2, [0])]);
    const { origin, involved } = blameOf(query, result);
    expect(quote(origin)).toBe('x < y');
    expect(involved.map(({ message }) => message)).toEqual(['hls(x, y) has x = 1 and y = 1']);
  });
});

describe('a claim', () => {
  const [valid, vacuous] = [false, true].map((isVacuous) => ({ verdict: 'valid', vacuous: isVacuous }));
  const unknown = { verdict: 'unknown', cause: 'timeout', reason: 'time ran out' };
  const sat = { verdict: 'sat', model: { stack: new Map(), heap: [] } };

  test.each([
    ['entail', valid, 'holds', undefined],
    ['entail', vacuous, 'holds', 'warning vacuous-entailment'],
    ['entail', unknown, 'unknown', 'warning unknown-verdict'],
    ['not entail', valid, 'fails', 'error unexpectedly-valid'],
    ['not entail', vacuous, 'fails', 'error unexpectedly-valid'],
    ['not entail', unknown, 'unknown', 'warning unknown-verdict'],
    ['sat', sat, 'holds', undefined],
    ['sat', { verdict: 'unsat' }, 'fails', 'error unsatisfiable'],
    ['not sat', sat, 'fails', 'error unexpectedly-satisfiable'],
    ['not sat', { verdict: 'unsat' }, 'holds', undefined],
  ])('%s with %o', (keyword, outcome, standing, expected) => {
    const { claim, quote } = load(`${keyword} q { ${keyword.endsWith('sat') ? 'emp' : 'emp |= emp'} }`);
    const finding = findingOf(claim, outcome);
    expect(standingOf(claim, outcome)).toBe(standing);
    expect(finding && `${finding.severity} ${finding.code}`).toBe(expected);
    if (finding) expect(quote(finding.origin)).toBe('q');
  });

  test('with no expected verdict holds once it is decided', () => {
    const { claim, result } = offByOne();
    expect(findingOf({ ...claim, expected: undefined }, result)).toBeUndefined();
    expect(standingOf({ expected: undefined }, unknown)).toBe('unknown');
  });

  test('with no model points to its conflict', () => {
    const { claim, quote } = load('sat { y < x : blk(x, y) }');
    const parts = ['constraint', 'atom'].map((kind) => ({ side: 'antecedent', kind, index: 0 }));
    const { related } = findingOf(claim, { verdict: 'unsat' }, { parts, minimal: true });
    expect(related.map(({ origin }) => quote(origin))).toEqual(['y < x', 'blk(x, y)']);
  });
});
