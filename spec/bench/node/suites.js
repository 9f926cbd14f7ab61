import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { contendersAmong, options, ownNames } from '../options.js';
import { geometricMean, median, printTable, round } from '../statistics.js';

const script = fileURLToPath(new URL('measure.js', import.meta.url));

/** Runs each `[work, contender, count]` in turn, several times over, and gives the medians. */
export function measure(cases, processes = options.rounds ?? 3) {
  const env = { ...process.env, BASELINE: options.baseline };
  const runs = Array.from({ length: processes }, () =>
    cases.map((args) =>
      JSON.parse(
        execFileSync(process.execPath, ['--expose-gc', script, ...args.map(String)], { env }),
      ),
    ),
  );
  return cases.map((_, at) =>
    Object.fromEntries(
      Object.keys(runs[0][at]).map((key) => [key, median(runs.map((run) => run[at][key]))]),
    ),
  );
}

const reference = 'eventemitter3';
const counts = [1, 10, 100, 1000];

/** Prints the nanoseconds of a work for each number of handlers, with the ratios to eventemitter3. */
function compare(work, title, peers) {
  const names = contendersAmong([reference, ...peers], reference);
  const columns = counts.map((count) => measure(names.map((name) => [work, name, count])));
  const ratios = (at) =>
    columns.map((column) => column[at].ns / column[names.indexOf(reference)].ns);
  printTable(
    title,
    ['', '1 handler', '10', '100', '1,000', `× ${reference}`],
    [
      ...names.map((name, at) => [
        name,
        ...columns.map((column) => round(column[at].ns)),
        geometricMean(ratios(at)).toFixed(2),
      ]),
      [`weakbind ÷ ${reference}`, ...ratios(0).map((ratio) => ratio.toFixed(2)), ''],
    ],
  );
}

export function single() {
  compare('single', 'One emit a task, ns', ['RxJS Subject', 'weak-event']);
}

export function churn() {
  compare('churn', 'A subscribe, an unsubscribe and one emit a task, ns', ['RxJS Subject']);
}

export function burst() {
  const peers = ['nanoevents', 'tseep', 'RxJS Subject', 'weak-event'];
  compare('burst', 'Many emits in one task, ns for each emit', peers);
}

export function leave() {
  const names = contendersAmong([reference, 'RxJS Subject'], reference);
  const cases = (count) => names.map((name) => ['leave', name, count]);
  const few = measure(cases(2000));
  // One process, since a contender that is quadratic takes seconds.
  const many = measure(cases(20_000), 1);
  printTable(
    'Owners subscribe, then leave in the same order',
    ['', '2,000 owners, ms', '20,000, ms', 'Bytes for each subscription'],
    names.map((name, at) => [name, round(few[at].ms), round(many[at].ms), round(many[at].bytes)]),
  );
}

export function send() {
  const others = [0, 100, 10_000];
  const results = measure(others.map((count) => ['send', 'weakbind', count]));
  printTable(
    'A send to one listener',
    ['Other types', ...others.map(round)],
    [['ns', ...results.map(({ ns }) => round(ns))]],
  );
}

export function viewModels() {
  const names = [...ownNames, 'MobX'];
  const works = { ownFields: 'Its own fields', otherGetter: 'Another getter', store: 'A store' };
  const rows = Object.entries(works).flatMap(([work, title]) => {
    const results = measure(names.map((name) => [work, name, 5000]));
    const cell = (result, key) =>
      `${round(result[key])} (${(result[key] / results.at(-1)[key]).toFixed(2)} ×)`;
    return results.map((result, at) => [
      title,
      names[at],
      ...['bytes', 'made', 'observed'].map((key) => cell(result, key)),
    ]);
  });
  printTable(
    'A view model whose getter an autorun observes, beside makeAutoObservable',
    ['The getter reads', '', 'Bytes', 'Construction, µs', 'First observation, µs'],
    rows,
  );
}

export function validation() {
  const names = [...ownNames, 'MobX'];
  const works = [
    ['push', 'A push, µs', 'us', 500, names],
    ['pushWithReaders', 'A push, with a reader in each row, µs', 'us', 500, ownNames],
    ['answers', 'All async answers, ms', 'ms', 200, names],
  ];
  const bytes = [];
  const rows = works.flatMap(([work, title, key, count, contenders]) =>
    contenders.map((name) => {
      const [few, many] = measure([count, count * 10].map((size) => [work, name, size]));
      if (work === 'push') bytes.push([name, round(many.bytes)]);
      const growth = `${(many[key] / few[key]).toFixed(1)} ×`;
      return [title, name, round(count), round(few[key]), round(many[key]), growth];
    }),
  );
  printTable('A validated row of two fields and three rules', ['', 'Bytes'], bytes);
  printTable(
    'A validated list, beside a computed for each row',
    ['Work', '', 'Rows', 'Time', 'At ten times the rows', 'Growth'],
    rows,
  );
}
