// Holds what apps ship to its limits, in gzipped kB from `vite build`.
import { weakbind } from 'weakbind/vite';
import { printTable } from '../bench/statistics.js';
import { bundle, bundleCode, gzippedSize } from './measure.js';

/** The apps in this folder, with MobX. Each has a limit with no plugin, and one with `link`. */
const apps = {
  readme: [64, 37],
  todos: [62, 44],
  form: [82.5, 77.5],
};

/** Without MobX. */
const imports = [
  ['{ WeakEvent, listen, release }', 'weakbind', 3],
  ['{ ViewModel, RelayCommand, AsyncCommand }', 'weakbind', 6],
  ['{ Router }', 'weakbind/router', 10],
  ['{ bindText, bindValue, bindCommand, bindList }', 'weakbind/dom', 26.5],
  ['*', 'weakbind/claims', 10.5],
  ['*', 'weakbind/validation', 22.5],
];

function judge(chunks, limit) {
  const size = gzippedSize(chunks);
  if (size > limit) process.exitCode = 1;
  return `${size.toFixed(2)}, ${size > limit ? 'OVER' : 'within'} ${limit}`;
}

const appRows = [];
for (const [app, [whole, linked]] of Object.entries(apps)) {
  const plugins = [weakbind({ link: true, check: false })];
  appRows.push([
    app,
    judge(await bundle(app), whole),
    judge(await bundle(app, { plugins }), linked),
  ]);
}
printTable('Apps, with MobX', ['App', 'kB with no plugin', 'kB with `link`'], appRows);

const importRows = [];
for (const [names, entry, limit] of imports) {
  const chunks = await bundleCode(`export ${names} from '${entry}';`, ['mobx']);
  importRows.push([`${names} from ${entry}`, judge(chunks, limit)]);
}
printTable('Imports, without MobX', ['Import', 'kB'], importRows);
