// Packs once for all the specs of the package. `npm pack` builds first, if the build is stale.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { checkout, removeFolder, run, scratchFolder } from './shell.js';

declare module 'vitest' {
  interface ProvidedContext {
    tarball: string;
  }
}

export default function pack(project: TestProject) {
  const folder = scratchFolder();
  run(checkout, 'npm', 'pack', '--pack-destination', folder);
  project.provide('tarball', join(folder, readdirSync(folder)[0]));
  return () => removeFolder(folder);
}
