import { parseAst } from 'vite';
import { describe, expect, it } from 'vitest';
import { builtIn } from '../../lib/dom/built-in.js';
import { builtIn as linked } from '../../lib/dom/linked.js';
import { linkNames, needsOfMarkup, needsOfName, needsOfScript } from '../../lib/vite/link-needs.js';

const namesIn = (needs) =>
  [...new Set(needs)]
    .map((need) => need.split('/')[1])
    .sort()
    .join(' ');
const everything = namesIn(linkNames.flatMap(needsOfName));
const anyValue = 'converter custom date editable refuse select upgrade value';

it('can link each built-in part, and has a stand-in for each that markup can ask for', () => {
  const partsOf = (tables) =>
    Object.entries(tables).flatMap(([table, parts]) =>
      Object.keys(parts).map((name) => `${table}/${name}`),
    );
  expect(new Set(linkNames.flatMap(needsOfName))).toEqual(new Set(partsOf(builtIn)));
  expect(new Set([...partsOf(linked), 'syntax/removeLeftovers'])).toEqual(
    new Set(partsOf(builtIn)),
  );
});

describe('markup', () => {
  it.each([
    ['<input data-bind="value: a">', 'value'],
    ['<input type="NUMBER" DATA-BIND="value: a">', 'refuse value'],
    ['<input type="week" data-bind="value: a">', 'refuse value'],
    ['<input type="time" data-bind="value: a">', 'date refuse value'],
    ['<input data-bind="value: a | mine">', 'Conversion converter refuse value'],
    ['<select data-bind="value: a"></select>', 'select value'],
    ['<p contenteditable data-bind="value: a">', 'editable value'],
    ['<my-box data-bind="checked: a">', 'checkbox checked radio upgrade'],
    ['<input type="radio" data-bind="checked: a">', 'checked radio'],
    ['<input data-bind="value: a; attr.type: b">', `attr ${anyValue}`],
    ['<td data-bind="text: a[b]">', 'locateKey readKey text'],
    [`<a data-bind="text: $'{a | date}'">`, 'Conversion date interpolationReader text'],
    [
      '<template data-bind="if: a != 1"><b data-bind="show: b">',
      'comparisonReader if removeLeftovers show',
    ],
    ['<b data-bind="tooltip: a">', 'compileCustom removeLeftovers'],
    ['<b data-bind="text: a +; show: b">', 'show'],
    ['<script type="text/html"><b data-bind="text: a"></b></script>', everything],
  ])('%s', (markup, names) => expect(namesIn(needsOfMarkup(markup))).toBe(names));
});

describe('a script', () => {
  it.each([
    ['html`<b data-bind="text: a"></b>`', 'text'],
    [`export default "<b data-bind=\\"show: a\\">"`, 'show'],
    ['`<input type="${type}" data-bind="value: a">`', anyValue],
    ['`<b data-bind="${pair}">`', everything],
    [`'<b data-bind="' + pair + '">'`, everything],
    [`h('input', { 'data-bind': 'value: a' })`, anyValue],
    [`element.setAttribute('data-bind', 'text: a')`, 'text'],
    ['element.dataset.bind = pair', everything],
    ['mount(root, model, { bindings: { text } })', 'compileCustom'],
    [
      `// <b data-bind="text: a">\nroot.querySelector('[data-bind="a"]').getAttribute('data-bind')`,
      '',
    ],
  ])('%s', (code, names) => expect(namesIn(needsOfScript(parseAst(code)))).toBe(names));
});
