import { expect } from 'vitest';
import { loadSmtlib, smtlibToSlah } from '#smtlib';

export const HEADER = `(set-logic QF_SLAH)
(declare-datatypes ((D 0)) (((c (field Int)))))
(declare-heap (Int D))
(declare-const x Int) (declare-const y Int) (declare-const z Int)
`;

export const LIST = `
(define-fun hck ((?x Int) (?y Int) (?v Int)) Bool
  (and (<= 2 (- ?y ?x) ?v) (sep (pto ?x (c (- ?y ?x))) (blk (+ ?x 1) ?y))))
(define-fun-rec list ((?x Int) (?y Int) (?v Int)) Bool
  (or (and (= ?x ?y) (_ emp Int D)) (exists ((?w Int)) (sep (hck ?x ?w ?v) (list ?w ?y ?v)))))
`;

/** What the commands mean, as `.slah` on one line, without the `var`s. */
export function meaning(commands, header = HEADER) {
  const { text, problems } = smtlibToSlah(header + commands, 'a.smt2');
  expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  return text
    .replace(/^var .*/gm, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** The commands have one error, at the range between « and ». Gives the script. */
export function expectError(marked, code, words, header = HEADER) {
  const text = header + marked;
  const script = loadSmtlib(text.replace(/[«»]/g, ''), 'a.smt2');
  const origin = { source: 'a.smt2', start: text.indexOf('«'), end: text.indexOf('»') - 1 };
  expect(script.problems).toEqual([{ severity: 'error', code, message: expect.stringContaining(words), origin }]);
  return script;
}
