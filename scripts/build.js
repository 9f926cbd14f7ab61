// Compiles lib/ to dist/, one file for each file, so that bundlers can drop what an app leaves unused.
//
// Angular's compiler is TypeScript's with one more step, which changes only the files that have
// Angular's decorators. It compiles those partially, as a library must: each app links them for its
// own version of Angular.
import { readFileSync, rmSync } from 'node:fs';
import { formatDiagnostics, performCompilation, readConfiguration } from '@angular/compiler-cli';
import { keepScopes } from './keep-scopes.js';
import { guardWords, writeEntries } from './production.js';

rmSync('dist', { recursive: true, force: true });

const { rootNames, options, errors } = readConfiguration('tsconfig.json', {
  noEmit: false,
  compilationMode: 'partial',
});
const customTransformers = { afterTs: [guardWords, keepScopes] };
const diagnostics = errors.length
  ? errors
  : performCompilation({ rootNames, options, customTransformers }).diagnostics;
if (diagnostics.length) {
  console.error(formatDiagnostics(diagnostics));
  process.exitCode = 1;
} else {
  writeEntries(JSON.parse(readFileSync('package.json', 'utf8')));
}
