// Measures the built package. `npm run bench` runs every suite, and docs/performance.md has the options.
import { cpus } from 'node:os';
import { checker } from './checker.js';
import { growth } from './growth/suite.js';
import { burst, churn, leave, send, single, validation, viewModels } from './node/suites.js';
import { options, suiteNames } from './options.js';
import { sizes } from './sizes.js';
import { everyday, tuned } from './table/suite.js';
import { virtual } from './virtual/suite.js';

const suites = {
  single,
  churn,
  burst,
  leave,
  send,
  viewModels,
  validation,
  tuned,
  everyday,
  growth,
  virtual,
  checker,
  sizes,
};
const unknown = suiteNames.find((name) => !Object.hasOwn(suites, name));
if (unknown) {
  throw new Error(
    `There is no suite "${unknown}". Choose from: ${Object.keys(suites).join(', ')}.`,
  );
}

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}`);
if (options.baseline) console.log(`The baseline is ${options.baseline}`);
for (const name of suiteNames.length ? suiteNames : Object.keys(suites)) await suites[name]();
