import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The licence notices of the packages that the given files belong to. Throws if one of them ships none. */
export function noticesFor(paths) {
  const folders = new Set(paths.map(packageFolderOf).filter((folder) => folder !== undefined));
  const notices = [...new Set([...folders].map(noticeOf))].sort();
  return `${['SLAH includes the following software.', ...notices].join(`\n\n${'='.repeat(80)}\n\n`)}\n`;
}

function packageFolderOf(path) {
  return /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(path)?.[0];
}

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|third-?party-?notices)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file`);
  const texts = files.sort().map((file) => readFileSync(join(folder, file), 'utf8').replaceAll('\r\n', '\n').trim());
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}
