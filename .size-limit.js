// The sizes of docs/performance.md, and the budgets. size-limit leaves the peers out.
import * as everything from 'weakbind';

const check = (name, imports, limit) => ({
  name,
  path: Object.keys(imports),
  import: imports,
  gzip: true,
  modifyEsbuildConfig: (config) => ({ ...config, format: 'esm' }),
  ...(limit && { limit }),
});

export default [
  check(
    'WeakEvent, listen and release',
    { 'dist/index.js': '{ WeakEvent, listen, release }' },
    '3.5 kB',
  ),
  check(
    'ViewModel and both commands',
    { 'dist/index.js': '{ ViewModel, RelayCommand, AsyncCommand }' },
    '6 kB',
  ),
  check(
    'All of weakbind and weakbind/dom',
    // size-limit can take `*` from only one file.
    { 'dist/index.js': `{ ${Object.keys(everything)} }`, 'dist/dom.js': '*' },
    '64 kB',
  ),
  check('All of weakbind', { 'dist/index.js': '*' }),
  check('bindText, bindValue, bindCommand and bindList', {
    'dist/dom.js': '{ bindText, bindValue, bindCommand, bindList }',
  }),
  check('mount, AsyncCommand and listen', {
    'dist/index.js': '{ AsyncCommand, listen }',
    'dist/dom.js': '{ mount }',
  }),
  check('All of weakbind/claims', { 'dist/claims.js': '*' }),
  check('All of weakbind/validation', { 'dist/validation.js': '*' }),
];
