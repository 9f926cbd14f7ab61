// Compiles lib/ to dist/, one file for each file, so that bundlers can drop what an app leaves unused.
//
// Angular's compiler is TypeScript's with one more step, which changes only the files that have
// Angular's decorators. It compiles those partially, as a library must: each app links them for its
// own version of Angular.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { formatDiagnostics, performCompilation, readConfiguration } from '@angular/compiler-cli';
import { keepAscii } from './ascii.js';
import { keepScopes } from './keep-scopes.js';
import { guardWords, writeEntries } from './production.js';

rmSync('dist', { recursive: true, force: true });

const { rootNames, options, errors } = readConfiguration('tsconfig.json', {
  noEmit: false,
  compilationMode: 'partial',
});
const customTransformers = { afterTs: [guardWords, keepAscii, keepScopes] };
const diagnostics = errors.length
  ? errors
  : performCompilation({ rootNames, options, customTransformers }).diagnostics;
if (diagnostics.length) {
  console.error(formatDiagnostics(diagnostics));
  process.exitCode = 1;
} else {
  writeEntries(JSON.parse(readFileSync('package.json', 'utf8')));
  copyParser();
}

/** As a dependency, Babel's parser would bring 4 MB of types and source maps that nothing runs. */
function copyParser() {
  mkdirSync('dist/babel-parser');
  copyFileSync('node_modules/@babel/parser/lib/index.js', 'dist/babel-parser/index.cjs');
  copyFileSync('node_modules/@babel/parser/LICENSE', 'dist/babel-parser/LICENSE');
  for (const folder of ['dist/check', 'dist/vite']) {
    for (const name of readdirSync(folder).filter((it) => it.endsWith('.js'))) {
      const code = readFileSync(`${folder}/${name}`, 'utf8');
      writeFileSync(
        `${folder}/${name}`,
        code.replace("'@babel/parser'", "'../babel-parser/index.cjs'"),
      );
    }
  }
}
