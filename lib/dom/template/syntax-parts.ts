// The code behind syntax that a page may not use. `link` takes each alone.

export { Conversion } from '../converters/conversion.js';
export { removeLeftovers } from '../lists/leftovers.js';
export { comparisonReader } from './comparison.js';
export { interpolationReader } from './interpolation.js';
export { locateKey, readKey } from './keyed-step.js';
export { compileCustom } from './kinds/custom.js';
