// Ten times the input should cost about ten times as much, and not a hundred.

import { spawnSync } from 'node:child_process';
import { assertAndCheck, ring } from '../families.js';
import { readSlah } from '../inputs.js';
import { COMMAND, duration, timed, timeVerdict, withSolver, type Row } from '../measure.js';

export const pairs: Row = async () =>
  ['solve', 'check'].map((command) => {
    const [smallMs, largeMs] = [timePairs(command, 500), timePairs(command, 5000)];
    return {
      work: `\`slah ${command}\` of 5,000 pairs of \`assert\` and \`check-sat\``,
      measured: `${duration(largeMs)}: ${(largeMs / smallMs).toFixed(1)} times 500 pairs`,
      goal: { text: '10 times', met: largeMs <= 10 * smallMs },
    };
  });

export const conflict: Row = () =>
  withSolver(1, async (solver) => {
    const work = 'the conflict of a ring of 1,000 constraints';
    const subject = readSlah(work, ring(1000));
    await timeVerdict(solver, subject);
    const verdictMs = await timeVerdict(solver, subject);
    const { ms, value } = await timed(() => solver.findConflict(subject.query));
    if (!('parts' in value) || !value.minimal || value.parts.length !== 1000) throw new Error(`${work} was not found`);
    const measured = `${duration(ms)}: ${(ms / verdictMs).toFixed(1)} times its verdict`;
    return [{ work, measured, goal: { text: '3 times', met: ms <= 3 * verdictMs } }];
  });

function timePairs(command: string, count: number): number {
  const start = performance.now();
  const { status, stdout } = spawnSync(process.execPath, [COMMAND, command, '-'], {
    input: assertAndCheck(count),
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const ms = performance.now() - start;
  const answers = [/\bsat$/gm, /\bunsat$/gm].map((answer) => stdout.match(answer)?.length);
  if (status !== 0 || answers.some((found) => found !== count / 2))
    throw new Error(`\`${command}\` gave wrong answers`);
  return ms;
}
