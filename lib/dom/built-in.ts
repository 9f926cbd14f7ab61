// All that `data-bind` knows. Under the Vite plugin's `link`, `linked.ts` takes this module's place.

import { converters } from './converters/built-in.js';
import { allControlParts } from './forms/control-parts.js';
import type { Kinds } from './template/declaration.js';
import { builtInKinds } from './template/kinds/built-in.js';
import type { BuiltIn } from './template/surroundings.js';
import * as syntax from './template/syntax-parts.js';

export const builtIn: BuiltIn & { readonly kinds: Kinds } = {
  kinds: builtInKinds,
  converters,
  controls: allControlParts,
  syntax,
};
