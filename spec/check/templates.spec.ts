import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { app, weakbind } from './app.js';
import { files, mistaken, mistakesIn, places, unmark, working } from './samples.js';

const saved = {
  'with a byte-order mark and CRLF':
    '\ufeff<p data-view-model="./order.ts#Order">\r\n<b data-bind="show: paid;\r\n  text: «titel»"></b></p>',
  'with entities':
    '<p data-view-model=".&#47;order.ts#Order"><b data-bind="attr.title: &quot;a &amp; b&#x1F600;&quot;; text:&#32;«titel»"></b></p>',
  'with single quotes':
    "<p data-view-model='./order.ts#Order'><b data-bind = 'attr.title: \"a\"; text: «titel»'></b></p>",
  'with no quotes': '<p data-view-model=./order.ts#Order><b data-bind=text:«titel»></b></p>',
  'in upper case':
    '<P DATA-VIEW-MODEL="./order.ts#Order"><TEMPLATE DATA-BIND="if: paid"><INPUT TYPE="NUMBER" DATA-BIND="value: count; text: «titel»"></TEMPLATE></P>',
  'as a whole page':
    '<!doctype html><html data-view-model="./order.ts#Order"><title data-bind="text: «titel»"></title>',
  'as a table row alone':
    '<tr data-view-model="./order.ts#Order"><td data-bind="text: «titel»"></td></tr>',
};
const savedNames = Object.keys(saved);
const nameOf = (how: string) => `src/saved-${savedNames.indexOf(how)}.html`;

let folder, result, found;
beforeAll(async () => {
  folder = app({
    ...files,
    ...Object.fromEntries(savedNames.map((how) => [nameOf(how), unmark(saved[how]).text])),
    'src/utf-16.html': Buffer.from(unmark(saved[savedNames[0]]).text, 'utf16le'),
    'src/untyped.html': '<p>\n<b data-bind="text: a"></b><b data-bind="txet: b"></b></p>',
    'src/inert.html':
      '<p data-view-model="./order.ts#Order"><template><b data-bind="text: a"></b></template></p>',
    'package.json': '{}',
    'dist/index.html': '<p data-view-model="./gone.ts#Gone"></p>',
  });
  result = await weakbind(folder, 'check');
  found = mistakesIn(result.output);
}, 300_000);

const at = (prefix: string) => found.filter(({ place }) => place.startsWith(prefix));

describe('a template that works raises no alarm', () => {
  it.each(working.map((markup, index) => [markup, index + 2]))('%s', (_, line) => {
    expect(at(`src/working.html:${line}:`)).toEqual([]);
  });
});

describe('a mistake is told once, at its position', () => {
  it.each(mistaken.map((sample, index) => [...sample, index]))('%s', (_, message, index) => {
    const [mistake, ...others] = at(`src/mistaken.html:${index + 2}:`);
    expect([mistake?.place, others]).toEqual([places[index], []]);
    expect(mistake.message).toMatch(message);
  });

  it('in the templates of defineView, whether or not the class is exported', () => {
    expect(at('src/views.ts').map(({ place }) => place)).toEqual(places.slice(mistaken.length));
    for (const { message } of at('src/views.ts')) expect(message).toContain('Did you mean');
  });

  it.each(savedNames)('in HTML saved %s', (how) => {
    const message = 'Order has no "titel". Did you mean "title"?';
    expect(at(nameOf(how))).toEqual([
      { place: `${nameOf(how)}:${unmark(saved[how]).places}`, message },
    ]);
  });

  it('in HTML saved as UTF-16', () => {
    expect(at('src/utf-16.html').map(({ place }) => place)).toEqual(['src/utf-16.html:3:9']);
  });
});

describe('the output', () => {
  it('shows the line with a caret', () => {
    expect(result.output).toContain(
      ['2 | <b  data-bind="text: titel"></b>', `  | ${' '.repeat(21)}^^^^^`].join('\n'),
    );
  });

  it("says nothing of generated code, of the user's own errors, or of a build's output", () => {
    expect(result.output).not.toMatch(
      /\$weakbind|Finding|weakbind-check|order\.ts:|TS\d{4}|dist\//,
    );
  });

  it('counts the markup that has no known type', () => {
    expect(result.output).toMatch(
      /\d+ mistakes and 1 warning in \d+ data-bind attributes\.\nNot checked: 3 attributes .*\n {2}src\/inert.html:1:\d+\n {2}src\/untyped.html:2:15$/,
    );
  });

  it('exits with 1, and leaves no file behind', () => {
    expect(result.status).toBe(1);
    expect(readdirSync(folder).sort()).toEqual([
      'dist',
      'node_modules',
      'package.json',
      'src',
      'tsconfig.json',
    ]);
    expect(readdirSync(join(folder, 'src')).filter((name) => name.startsWith('.'))).toEqual([]);
  });
});
