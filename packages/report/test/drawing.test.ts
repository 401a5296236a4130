import { expect, test } from 'vitest';
import { detailHtml, hoverMarkdown } from '#report';
import { decided, elementsOf, load, offByOne, orderOf, run } from './support.js';

function drawingOf({ claim, result }) {
  const elements = elementsOf(detailHtml(claim, result));
  const ofClass = (name) => elements.filter((element) => element.class?.split(' ').includes(name));
  const labels = (name) => ofClass(name).map(({ children }) => children.findLast(({ tag }) => tag === 'text').text);
  return { lines: elements.filter(({ tag }) => tag === 'svg'), elements, ofClass, labels };
}

test('the antecedent comes above the consequent, and the heap with its arrows and failing cell below', () => {
  const { labels, ofClass, elements } = drawingOf(offByOne());
  expect(labels('atom')).toEqual(['t0 |-> sz', 'blk(t0 + 1, t)', 'hls(t, e)', '✗ hls(b, t; rsz - 1)', 'hls(t, e)']);
  expect(labels('cell')).toEqual(['0', '0', '0', '2', '0', '✗ 4']);
  expect(ofClass('arrow')).toHaveLength(2);
  expect(elements.map(({ text }) => text)).toContain('b = t0');
  expect(elements.find(({ tag }) => tag === 'figcaption').text).toContain('Empty here: hls(b, t0; rsz - 1).');
});

test('a preorder that holds is drawn with no heap, and with its splits', () => {
  const { claim, query } = load('entail { blk(x, e) |= blk(x, y) * blk(y, z) * blk(z, e) }');
  const { ofClass } = drawingOf({ claim, result: { verdict: 'valid', order: orderOf(query, 'x < y < z < e') } });
  expect(['atom', 'split', 'cell'].map((name) => ofClass(name).length)).toEqual([4, 2, 0]);
});

test('headers and footers are drawn for any layout, and an arrow starts at the cell that gives the size', () => {
  const tags = drawingOf(
    decided('sat { tagged(x, y) }', { x: 0, y: 100 }, [run(0, [101], { size: 99 }), run(99, [101])]),
  );
  expect(tags.labels('cell')).toEqual(['101', '98 zeros', '101']);

  const links = drawingOf(decided('sat { linked(x, y) }', { x: 0, y: 3 }, [run(0, [1, 3, 0])]));
  const next = links.ofClass('cell')[1].children.find(({ tag }) => tag === 'rect');
  const tail = parseFloat(links.ofClass('arrow')[0].children[0].d.slice(1));
  expect(tail).toBeGreaterThan(Number(next.x));
  expect(tail).toBeLessThan(Number(next.x) + Number(next.width));
});

test('a chunk with a wrong footer has its arrow too', () => {
  const text = 'entail { x |-> 5 * blk(x + 1, x + 3) * x + 3 |-> 4 |= tagged(x, x + 4) }';
  const { labels, ofClass } = drawingOf(decided(text, { x: 0 }, [run(0, [5, 0, 0, 4])]));
  expect(labels('failing')).toEqual(['✗ 4']);
  expect(ofClass('arrow')).toHaveLength(1);
});

test('a billion chunks at huge addresses take one short line', () => {
  const start = 10n ** 30n;
  const example = decided('sat { hls(x, y) }', { x: start, y: start + 2_000_000_000n }, [
    run(start, [2, 0], { repeat: 1e9 }),
  ]);
  const { lines, labels } = drawingOf(example);
  expect(labels('cell')).toEqual(['2', '0', '999999999 more chunks']);
  expect(lines).toHaveLength(1);
});

test('overlapping atoms of the consequent do not hide each other', () => {
  const example = decided('entail { blk(x, y) |= blk(x, y) * blk(x + 1, y) }', { x: 0, y: 2 }, [run(0, [0, 0])]);
  const [, first, second] = drawingOf(example).ofClass('atom');
  expect(first.transform).not.toBe(second.transform);
  expect(drawingOf(example).labels('atom').slice(1)).toEqual(['✗ blk(x, y)', '✗ blk(x + 1, y)']);
});

function longRun(count) {
  const atoms = Array.from({ length: count }, (_, index) => `hls(x + ${3 * index}, x + ${3 * index + 3})`);
  const text = `entail { ${atoms.join(' * ')} |= hls(x, x + ${3 * count - 3}) * hls(x + ${3 * count - 3}, x + ${3 * count}; 2) }`;
  return decided(text, { x: 0 }, [run(0, [3, 0, 0], { repeat: count })]);
}

test('thirty atoms are broken into lines on which every label is whole', () => {
  const { lines, labels } = drawingOf(longRun(30));
  expect(Math.max(...lines.map(({ width }) => Number(width)))).toBeLessThan(720);
  for (let index = 1; index < 30; index++)
    expect(labels('atom')).toContain(`hls(x + ${3 * index}, x + ${3 * index + 3})`);
});

test('of a thousand atoms, the view and the hover draw those around the fault', () => {
  const example = longRun(1000);
  const { lines, labels, elements } = drawingOf(example);
  expect(lines).toHaveLength(21);
  expect(lines[0].text).toContain('✗ 3');
  expect(labels('failing')).toEqual(['✗ 3', '✗ 3']);
  expect(elements.find(({ tag }) => tag === 'figcaption').text).toContain('Only part of the memory is drawn.');
  const hover = hoverMarkdown(example.claim, example.result, { drawing: 'dark' });
  expect(Buffer.from(/base64,(.*?)\)/.exec(hover)[1], 'base64').toString()).toContain('✗ 3');
  // VS Code cuts longer Markdown off.
  expect(hover.length).toBeLessThan(100_000);
});

function hoverImageOf({ claim, result }) {
  const [, image] = /base64,(.*?)\)/.exec(hoverMarkdown(claim, result, { drawing: 'dark' }));
  return elementsOf(Buffer.from(image, 'base64').toString());
}

test('a header and its footer are both in the hover, however much lies between them', () => {
  const body = Array.from({ length: 30 }, (_, index) => `x + ${index + 1} |-> 7`);
  const text = `entail { x |-> 32 * ${body.join(' * ')} * x + 31 |-> 9 |= tagged(x, x + 32) }`;
  const [svg, ...elements] = hoverImageOf(decided(text, { x: 0 }, [run(0, [32, ...body.map(() => 7), 9])]));
  expect(elements.filter(({ tag }) => tag === 'text').map((label) => label.text)).toEqual(
    expect.arrayContaining(['32', '⋯', '✗ 9']),
  );
  expect(Number(svg.width)).toBeLessThanOrEqual(670);
  expect(Number(svg.height)).toBeLessThan(130);
});

test('where no atom owns a cell, the drawing says so', () => {
  const { labels, lines } = drawingOf(decided('entail { hls(b, e) |= blk(b, e) }', { b: 0, e: 0 }));
  expect(labels('atom')).toEqual(['hls(b, e) is empty', '✗ blk(b, e) is empty']);
  expect(lines[0].text).toContain('no cells');
});

test('a constraint that is false stands in the row of the consequent', () => {
  const { lines } = drawingOf(decided('entail { x |-> 0 |= x < y }', { x: 0, y: 0 }, [run(0, [0])]));
  expect(lines[0].text).toContain('consequent✗ x < y is false');
});
