import fc from 'fast-check';
import { expect, it } from 'vitest';
import { WeakbindError } from 'weakbind';
import { bind, unbind } from 'weakbind/dom';
import { parsePair, splitPairs } from '../../lib/dom/template/parse.js';
import { takeReported } from '../support/reported.js';
import { runs } from '../support/runs.js';
import { markup } from './view.js';

it('reads every part of a pair, with or without spaces', () => {
  expect(parsePair('class.md:flex: !a.0.größe | currency:EUR de-DE')).toMatchObject({
    name: 'class',
    modifiers: ['md:flex'],
    negate: true,
    term: { path: ['a', '0', 'größe'] },
    converter: 'currency',
    converterArgument: 'EUR de-DE',
  });
  expect(parsePair("text:'a: b'").term).toEqual({ literal: 'a: b', at: 5 });
  const meaning = (text) =>
    JSON.stringify(parsePair(text), (key, it) => (/^at$|At$/.test(key) ? 0 : it));
  expect(meaning('text:a|currency:EUR')).toEqual(meaning('text :\n a | currency:EUR'));
});

it.each([
  ["'a; b: (c) | d'", 'a; b: (c) | d'],
  ['""', ''],
  ['-1.5', -1.5],
  ['true', true],
  ['null', null],
])('reads the literal %s', (text, literal) => {
  expect(splitPairs(` command: go(${text}) ;; `).map(({ text }) => parsePair(text).args)).toEqual([
    [{ literal, at: 12 }],
  ]);
});

it('gives each part its offset in the attribute', () => {
  const attribute = "show: a;  on.'x.y: z'.once : !rows[ $parent.at ].go( 1 , b[c] ) | number";
  const { text, at } = splitPairs(attribute)[1];
  const offset = (part) => attribute.indexOf(part);
  expect(parsePair(text, at)).toMatchObject({
    at: offset('on.'),
    modifiers: ['x.y: z', 'once'],
    modifiersAt: [offset("'x"), offset('once')],
    term: {
      at: offset('rows'),
      path: ['rows', '[ $parent.at ]', 'go'],
      steps: [
        { name: 'rows', at: offset('rows') },
        { at: offset('['), key: { steps: [{ at: offset('$parent') }, { at: offset('at ]') }] } },
        { name: 'go', at: offset('go') },
      ],
    },
    args: [
      { literal: 1, at: offset('1') },
      { steps: [{ name: 'b' }, { key: { at: offset('c]') } }] },
    ],
    converterAt: offset('number'),
  });
});

it('keeps brackets and quotes that are part of a class name', () => {
  expect(parsePair("class.content-['x']: a").modifiers).toEqual(["content-['x']"]);
  expect(parsePair('class.w-[1.5rem]: a').modifiers.join('.')).toBe('w-[1.5rem]');
});

const words =
  'text value class.x attr.title on.click on.keydown.enter command each key if with item checked focus style.color a b.c $item $parent $root $index $event number date true 1 __proto__ .change'.split(
    ' ',
  );
const signs = [...':;.!|()[],\'" \n', ': ', '; '];
const anyAttribute = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.array(fc.constantFrom(...words, ...signs), { maxLength: 12 }).map((parts) => parts.join('')),
  fc
    .tuple(fc.constantFrom(...words), fc.constantFrom(...words), fc.constantFrom('', ...signs))
    .map(([name, value, end]) => `${name}: ${value}${end}`),
);

it('gives a binding or a clear error for any string', () => {
  const outcomes = { bound: 0, refused: 0 };
  fc.assert(
    fc.property(anyAttribute, fc.constantFrom('p', 'input', 'template'), (attribute, tag) => {
      const root = markup(`<${tag}></${tag}>`);
      root.firstChild.setAttribute('data-bind', attribute);
      bind(root, { a: [1], b: null });
      unbind(root);
      root.remove();
      const reported = takeReported();
      outcomes[reported.length ? 'refused' : 'bound']++;
      for (const error of reported) {
        expect(error).toBeInstanceOf(WeakbindError);
        expect(error.message).toContain(`<${tag} data-bind="${attribute}">: `);
      }
    }),
    { seed: 9, numRuns: runs(4000) },
  );
  expect(Math.min(outcomes.bound, outcomes.refused)).toBeGreaterThan(runs(200));
});
