// Builds, unless dist/ is what the last build made of the present source. Several checks need the
// package, and this lets them share one build.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const stampFile = '.temp/last-build';
const settings = readdirSync('.').filter((name) => /^(package|tsconfig).*\.json$/.test(name));

function filesIn(path) {
  if (!existsSync(path)) return [];
  if (statSync(path).isFile()) return [path];
  return readdirSync(path).flatMap((name) => filesIn(join(path, name)));
}

function hashOf(paths) {
  const hash = createHash('sha256');
  for (const file of paths.flatMap(filesIn)) hash.update(`\0${file}\0`).update(readFileSync(file));
  return hash.digest('hex');
}

// Taken before the build, so that an edit made while it runs counts as a change.
const sourceHash = hashOf(['lib', 'scripts', ...settings]);
const currentStamp = () => `${sourceHash} ${hashOf(['dist'])}`;

if (!existsSync(stampFile) || readFileSync(stampFile, 'utf8') !== currentStamp()) {
  const { status } = spawnSync(process.execPath, ['scripts/build.js'], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
  mkdirSync(dirname(stampFile), { recursive: true });
  writeFileSync(stampFile, currentStamp());
}
