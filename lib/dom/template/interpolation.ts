import { Conversion } from '../converters/conversion.js';
import type { Binding } from '../engine/binding.js';
import { toText } from '../writers/text.js';
import { converterOf, type Read, type Surroundings } from './surroundings.js';
import { dottedName, type Expression, type Interpolation, type Pair } from './syntax.js';

const blockedUrl = 'about:blank#blocked';
/** The attributes and properties that hold one URL. */
const urlNames = /^((xlink:)?href|src|(form)?action|data|poster|cite|ping)$/i;

/** Whether a pair writes its value to an attribute or a property that holds a URL. */
export function writesUrl(pair: Pair): boolean {
  return (pair.name === 'attr' || pair.name === 'prop') && urlNames.test(dottedName(pair));
}

/**
 * Compiles `$'Hello {name}'`.
 *
 * @param whole - The expression whose whole term this is, if there is one.
 */
export function interpolationReader(
  { texts, values }: Interpolation,
  around: Surroundings,
  compile: (value: Expression) => Read,
  whole: Expression | Pair | undefined,
): Read<string> {
  const reads = values.map((value) => {
    const read = compile(value);
    return converting(value.negate ? (scope, extras) => !read(scope, extras) : read, value, around);
  });
  const join = whole && 'name' in whole && writesUrl(whole) ? joinUrl : joinText;
  return (scope, extras) => {
    const shown = reads.map((read) => toText(read(scope, extras)));
    return join(texts, shown);
  };
}

function converting(read: Read, value: Expression, around: Surroundings): Read {
  const converter = converterOf({ ...value, around });
  if (!converter) return read;
  const conversions = new WeakMap<Binding, Conversion>();
  return (scope, extras) => {
    const binding = extras?.binding;
    // The devtools give none, since a conversion would start to follow the element.
    if (!binding) return read(scope, extras);
    if (!conversions.has(binding)) {
      conversions.set(binding, new Conversion(binding, converter, value.converterArgument));
    }
    return conversions.get(binding)!.format(read(scope, extras));
  };
}

function joinText(texts: readonly string[], values: readonly string[]): string {
  return texts.map((text, at) => text + (values[at] ?? '')).join('');
}

/** Keeps each value inside its segment. One at the very start is itself a URL, and stays as it is. */
function joinUrl(texts: readonly string[], values: readonly string[]): string {
  let url = texts[0]!;
  const valueStarts: number[] = [];
  values.forEach((value, at) => {
    const isBase = at === 0 && url === '';
    if (!isBase) valueStarts.push(url.length);
    // Half of a surrogate pair, which cutting text can leave, would make the encoder throw.
    url += isBase ? value : encodeURIComponent(value.replace(/\p{Surrogate}/gu, '\uFFFD'));
    url += texts[at + 1]!;
  });
  // With an empty `a`, `/{a}/{b}` would lead to the host `b`.
  const start = texts[0] || values[0] || texts[1] || '';
  const gainsHost = /^[/\\]{2}/.test(url) && !/^[/\\]{2}/.test(start);
  return gainsHost || valueStarts.some((at) => isInDotSegment(url, at)) ? blockedUrl : url;
}

/** No encoding hides `.` or `..` from a URL parser. A fragment may be a route, so it counts too. */
function isInDotSegment(url: string, at: number): boolean {
  const before = url.slice(0, at);
  if (/\?[^#]*$/.test(before)) return false;
  const segment = before.split(/[/\\]/).at(-1)! + url.slice(at).split(/[/\\?#]/)[0]!;
  return /^(\.|%2e){1,2}$/i.test(segment);
}
