import { expect, test, vi } from 'vitest';
import { realPathOf } from '#text';

// A disk that ignores letter case, but for the folder /both, as Linux shows one.
vi.mock('node:fs', () => {
  const folders = { '/': ['Specs', 'both'], '/specs': ['Limit.slah'], '/both': ['a.slah', 'A.SLAH'] };
  const paths = ['/', '/specs', '/specs/limit.slah', '/both', '/both/a.slah'];
  const exists = (path) => paths.includes(path.toLowerCase());
  const native = (path) => {
    if (!exists(path)) throw new Error('no such file');
    return path;
  };
  return { realpathSync: { native }, lstatSync: exists, readdirSync: (path) => folders[path.toLowerCase()] };
});

test.runIf(process.platform === 'linux').each([
  ['/specs/LIMIT.slah', '/Specs/Limit.slah'],
  ['/SPECS/LIMIT.SLAH', '/Specs/Limit.slah'],
  ['/specs/New.slah', '/Specs/New.slah'],
  ['/both/a.slah', '/both/a.slah'],
  ['/both/A.SLAH', '/both/A.SLAH'],
])('%s is %s', (path, real) => expect(realPathOf(path)).toBe(real));
