import { describe, expect, it, vi } from 'vitest';
import { DEFAULT_OPTIONS } from '#solver';
import { createGate, NEVER, start, until } from './harness.js';

describe('order', () => {
  it('is verdicts, then help, then listings', async () => {
    const { solver } = start();
    const order = [];
    const note = (name, promise) => promise.then(() => order.push(name));
    await Promise.all([
      note('listing', solver.listPreorders({}, { limit: 1 })),
      note('explanation', solver.explain({}, [])),
      note('first verdict', solver.decide({})),
      note('second verdict', solver.decide({})),
    ]);
    expect(order).toEqual(['first verdict', 'second verdict', 'explanation', 'listing']);
  });

  it('lets a verdict in between the slices of a listing', async () => {
    const { solver } = start();
    const events = [];
    const onProgress = ({ preorders }) => {
      events.push(preorders.length);
      if (preorders.length === 2) void solver.decide({}).then(() => events.push('verdict'));
    };
    const listing = await solver.listPreorders({}, { limit: 4, onProgress });
    expect(events).toEqual([1, 2, 'verdict', 3]);
    expect(listing.preorders).toHaveLength(4);
  });

  it('keeps a worker free of listings', async () => {
    const { solver, census } = start({ workers: 2, backlogMs: 0 });
    const gate = createGate();
    const listings = [1, 2, 3].map(() => solver.listPreorders(gate.query, { limit: 1 }));
    await gate.reached();
    expect(census.started).toBe(1);
    await solver.decide({});
    await solver.decide({});
    expect(gate.arrivals()).toBe(1);
    gate.open();
    await Promise.all(listings);
  });

  it('takes the only worker from a slow slice, which is run again', async () => {
    const { solver, census } = start({ graceMs: 0 });
    const gate = createGate();
    const listing = solver.listPreorders(gate.query, { limit: 2 });
    await gate.reached();
    expect(await solver.decide({})).toMatchObject({ verdict: 'unsat' });
    gate.open();
    expect(await listing).toEqual({
      preorders: [expect.anything(), expect.anything()],
      complete: false,
      allFailing: true,
    });
    expect(census).toMatchObject({ started: 2, most: 1 });
  });

  it('never takes a worker from a verdict', async () => {
    const { solver, census } = start({ graceMs: 0 });
    const gate = createGate();
    const results = [solver.decide(gate.query), solver.decide({}), solver.explain({}, [])];
    await gate.reached();
    gate.open();
    await Promise.all(results);
    expect(census.started).toBe(1);
  });
});

describe('workers', () => {
  it('number one at once, and one for as long as nothing waits', async () => {
    const { solver, census } = start({ workers: 2, backlogMs: 0 });
    await until(() => census.started === 1);
    for (let count = 0; count < 20; count++) await solver.decide({});
    expect(census.started).toBe(1);
  });

  it.each([
    ['patienceMs', (solver, query) => solver.listPreorders(query, { limit: 1 })],
    ['stallMs', (solver, query) => solver.decide(query)],
  ])('gain one after %s, for a verdict that is held up', async (setting, holdUp) => {
    const { solver } = start({ workers: 2, patienceMs: NEVER, stallMs: NEVER, backlogMs: NEVER, [setting]: 0 });
    const gate = createGate();
    const held = holdUp(solver, gate.query);
    await gate.reached();
    expect(await solver.decide({})).toMatchObject({ verdict: 'unsat' });
    gate.open();
    await held;
  });

  it('stay one for a burst of equally urgent tasks', async () => {
    const { solver, census } = start({ workers: 2, patienceMs: 0, stallMs: NEVER, backlogMs: NEVER });
    await Promise.all(Array.from({ length: 200 }, () => solver.decide({})));
    expect(census.started).toBe(1);
  });

  it('grow to the limit while work waits, and shrink to one when there is none', async () => {
    const { solver, census } = start({ workers: 3, backlogMs: 0, idleMs: 0 });
    const gate = createGate();
    const results = Array.from({ length: 6 }, () => solver.decide(gate.query));
    await gate.reached(3);
    gate.open();
    await Promise.all(results);
    await until(() => census.alive() === 1);
    await solver.decide({});
    expect(census).toMatchObject({ started: 3, most: 3 });
  });
});

describe('cancelling', () => {
  it('runs nothing for a signal that has aborted', async () => {
    const { solver } = start();
    const reason = new Error('too late');
    await expect(solver.decide({ act: 'spin' }, { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
    expect(await solver.decide({})).toMatchObject({ verdict: 'unsat' });
  });

  it('rejects at once, and spares a worker that finishes within the grace', async () => {
    const { solver, census } = start();
    const [gate, controller] = [createGate(), new AbortController()];
    const running = solver.decide(gate.query, { signal: controller.signal, timeoutMs: 1234 });
    const waiting = solver.decide({ act: 'spin' }, { signal: controller.signal });
    await gate.reached();
    controller.abort();
    await expect(running).rejects.toMatchObject({ name: 'AbortError' });
    await expect(waiting).rejects.toMatchObject({ name: 'AbortError' });
    const next = solver.decide({}, { timeoutMs: 5678 });
    gate.open();
    expect(await next).toMatchObject({ options: { timeoutMs: 5678 } });
    expect(census.started).toBe(1);
  });

  it('stops a worker that does not', async () => {
    const { solver, census } = start({ graceMs: 0 });
    const [gate, controller] = [createGate(), new AbortController()];
    const running = solver.decide({ ...gate.query, act: 'spin' }, { signal: controller.signal });
    await gate.reached();
    gate.open();
    controller.abort();
    await expect(running).rejects.toThrow();
    await until(() => census.started === 2);
    expect(await solver.decide({})).toMatchObject({ verdict: 'unsat' });
  });

  it('ends a listing', async () => {
    const { solver } = start();
    const controller = new AbortController();
    const onProgress = vi.fn(() => controller.abort());
    await expect(solver.listPreorders({}, { limit: 9, signal: controller.signal, onProgress })).rejects.toThrow();
    expect(onProgress).toHaveBeenCalledOnce();
  });

  it('keeps the workers bounded over 200 rapid cycles', async () => {
    const { solver, census } = start({ workers: 2, graceMs: 0, backlogMs: 0 });
    for (let cycle = 0; cycle < 200; cycle++) {
      const controller = new AbortController();
      const { signal } = controller;
      const settled = Promise.allSettled([
        solver.decide({ act: 'spin' }, { signal }),
        solver.decide({ act: 'spin' }, { signal }),
        solver.listPreorders({ act: 'spin' }, { limit: 1, signal }),
      ]);
      await new Promise((resolve) => setTimeout(resolve, 2));
      controller.abort();
      expect((await settled).map(({ status }) => status)).toEqual(['rejected', 'rejected', 'rejected']);
    }
    expect(await solver.decide({})).toMatchObject({ verdict: 'unsat' });
    expect(census.most).toBeLessThanOrEqual(2);
  });

  it('puts one listener on a signal that many tasks share', async () => {
    const { solver } = start();
    const { signal } = new AbortController();
    const listen = vi.spyOn(signal, 'addEventListener');
    await Promise.all(Array.from({ length: 50 }, () => solver.decide({}, { signal })));
    expect(listen).toHaveBeenCalledOnce();
  });
});

describe('verdicts that are sent ahead', () => {
  const limitsOf = (results) => results.map(({ options }) => options?.timeoutMs);
  const ask = (solver, queries) => queries.map((query, index) => solver.decide(query, { timeoutMs: index + 1 }));

  it('each get their own answer', async () => {
    const results = await Promise.all(ask(start({ ahead: 2 }).solver, Array(6).fill({})));
    expect(limitsOf(results)).toEqual([1, 2, 3, 4, 5, 6]);
  });

  it.each(['exit', 'throw'])('go to the next worker after %s, and only the task at hand is unknown', async (act) => {
    const results = await Promise.all(ask(start({ ahead: 4 }).solver, [{}, { act }, {}, {}]));
    expect(results.map(({ verdict }) => verdict)).toEqual(['unsat', 'unknown', 'unsat', 'unsat']);
    expect(limitsOf(results)).toEqual([1, undefined, 3, 4]);
  });

  it('do not wait behind a slow one, and their second answers are dropped', async () => {
    const { solver } = start({ ahead: 4, workers: 2, stallMs: 0 });
    const gate = createGate();
    const [slow, ...quick] = ask(solver, [gate.query, {}, {}]);
    expect(limitsOf(await Promise.all(quick))).toEqual([2, 3]);
    gate.open();
    expect(limitsOf([await slow])).toEqual([1]);
    expect(limitsOf(await Promise.all(ask(solver, Array(4).fill({}))))).toEqual([1, 2, 3, 4]);
  });
});

describe('options', () => {
  it.each([
    [{}, {}],
    [{ timeoutMs: undefined, engine: undefined }, {}],
    [{ timeoutMs: NaN }, {}],
    [{ timeoutMs: -5 }, { timeoutMs: 1 }],
    [{ timeoutMs: Infinity }, { timeoutMs: 24 * NEVER }],
    [
      { engine: 'preorders', crossCheck: true, simplify: false },
      { engine: 'preorders', crossCheck: true, simplify: false },
    ],
  ])('%o reach the worker complete and in range', async (given, changed) => {
    const { options } = await start().solver.decide({}, given);
    expect(options).toEqual({ ...DEFAULT_OPTIONS, ...changed });
  });
});
