import { beforeAll, describe, expect, it } from 'vitest';
import { app, weakbind } from './app.js';
import { inside, mistakesIn, on, page, unmark } from './samples.js';

const viewModels = `
import { observable } from 'mobx';
import { RelayCommand, type Command } from 'weakbind';
import { defineView, html } from 'weakbind/dom';

type Shape = { kind: 'circle'; radius: number } | { kind: 'square'; side: number };
enum Status { Open = 'open', Done = 'done' }
interface User { name: string; roles: string[] }
class Money { cents = 0; toString() { return String(this.cents); } }

export class Order {
  title = '';
  count = 0;
  id = '' as string & { brand: 'id' };
  tab: 'a' | 'b' | 'c' = 'a';
  status = Status.Open;
  shape: Shape = { kind: 'circle', radius: 1 };
  maybeShape: Shape | null = null;
  shapes: Shape[] = [];
  result: { ok: true; value: number } | { ok: false; reason: string } = { ok: true, value: 1 };
  owner: User = { name: '', roles: [] };
  user: User | null = null;
  picked: User | undefined;
  users: User[] = [];
  loaded: User[] | undefined;
  tags = new Set<string>();
  tracked = observable.map<string, User>();
  byRole: Record<string, User[]> = {};
  link = new URL('https://example.com');
  price = new Money();
  due = new Date();
  failure: Error | undefined;
  loose: any;
  readonly save = new RelayCommand(this, () => {});
  maybe: Command | undefined;
  clear() {}
  go(path: string) { return path; }
  twice(count: number) { return count * 2; }
}

defineView(Object, html\`<template data-bind="each: $root"><li data-bind="text: message"></li></template>\`, 'errors');
defineView(Order, html\`<b data-bind="text: title"></b> «{{ titel }}»\`);

declare global {
  interface HTMLElementEventMap { scrolk: Event }
}
`;

const otherwise = (content: string) => inside('else', content);
const isCircle = "if: shape.kind == 'circle'";

const working = [
  on("class.on: tab == 'a'; show: count != 1; attr.title: user == picked; enabled: user != null"),
  on("show: status == 'done'; class.a: id == 'new'; class.b: loose == 1; class.c: title == null"),
  on("text: $'{title}: {count | currency:EUR} {twice(count)} {!user} {tab == &quot;a&quot;}'"),
  on("attr.href: $'/users/{user.name}'; on.click: go($'/{$event.type}')", 'a'),
  inside(isCircle, on('text: shape.radius')) + otherwise(on('text: shape.side')),
  inside("if: 'circle' != shape.kind", on('text: shape.side')),
  inside('if: result.ok == true', on('text: result.value')) + otherwise(on('text: result.reason')),
  inside("if: maybeShape.kind == 'circle'", '') + otherwise(on('text: maybeShape.side')),
  inside(isCircle, '') + on('text: shape.side'),
  inside(
    'each: shapes',
    inside("if: kind == 'circle'", inside('each: $parent.shapes', on('text: side'))),
  ),
  inside('each: users', on('text: name')) + otherwise(on('text: title')),
  inside("if: tab == 'a'", on('value: tab', 'input')),
  inside("if: loose.kind == 'a'", on('text: loose.more')),
  on("each: users; key: $'{name}-{$index}'", 'template'),
  on('view.errors: users', 'template'),
  // What follows is close to a warning.
  on('on.saved: clear; on.changed: clear; on.my-event: clear; on.scrolk: clear; on.ended: clear'),
  on('on.clikc: clear', 'my-button'),
  '<b data-kind="text" data-find="a: b" data-tip="{{ title }}">{{ csrf_token }}</b>',
  '<code>{{ title }}</code>',
  on('show: loaded; class.a: user.roles; class.b: users.length; enabled: maybe; class: users'),
  on('show: byRole.admin; class.a: byRole[title]; enabled: save.canExecute()'),
  on('text: price; attr.href: link; attr.title: due; attr.alt: failure; attr.rel: owner.roles'),
  on('attr.disabled: user; prop.user: user; text: !owner; attr.id: id'),
  `<template id="row">${on('text: name')}</template>`,
];

const found = [
  [on("show: «tab == 'd'»"), /^"tab == 'd'" compares "a" \| "b" \| "c" with "d", which are never/],
  [on('show: «count == title»'), /^"count == title" compares number with string/],
  [inside('each: users', on('show: «$parent.count == $item»')), 'compares number with User'],
  [on('show: «picked» != null'), 'undefined does not equal null'],
  [on('show: count == «cuont»'), 'Did you mean "count"?'],
  [on("«checked: tab == 'a'»", 'input', 'type="radio"'), 'use prop'],
  [on("text: $'Hi {user.«nmae»}!'"), 'Did you mean "name"?'],
  [on("text: $'{«title» | number}'"), 'the converter "number" takes number'],
  [on("«text: $'{count | numbr}'»"), 'There is no converter "numbr"'],
  [on("text: $'{twice(«title»)}'"), 'but the parameter takes number'],
  [on("text: $'{«clear»}'"), 'is a method, and is not called'],
  [on("text: twice(«$'{count}'»)"), 'has the type string'],
  [inside(isCircle, on('text: shape.«side»')), 'has no "side"'],
  [inside(isCircle, inside('with: shape', on('text: «side»'))), 'has no "side"'],
  [inside(isCircle, inside('each: users', on('text: $parent.shape.«side»'))), 'has no "side"'],
  [inside(isCircle, '') + otherwise(on('text: shape.«radius»')), 'has no "radius"'],
  [inside('each: shapes', inside("if: kind != 'circle'", on('text: «radius»'))), 'no "radius"'],
  [inside("if: tab == 'a'", '') + otherwise(on("show: «tab == 'a'»")), 'never equal'],
  [inside('each: users', '') + otherwise(on('text: «name»')), 'Order has no "name"'],
  [`<hr>${on('«else»', 'template')}`, 'else goes just after'],
  [on("«class.'btn active': user»"), 'is not one class'],
  [on('«attr.1x: title»'), 'cannot be the name of an attribute'],
  [on('on.«clikc»: clear'), /^warning: There is no event "clikc". Did you mean "click"\?/],
  [on('on.«keyDown».enter: clear'), /^warning: .* "keydown"/],
  [on('on.«onclick»: clear'), /^warning: .* "click"/],
  ['<b «data-bnid»="text: title"></b>', /^warning: Nothing reads "data-bnid"/],
  [`<template «databind»="if: user">${on('text: title')}</template>`, /^warning: Nothing reads/],
  ['<b>Hi «{{ title }}»</b>', /^warning: {{ title }} is shown as it is written/],
  [inside('each: users', '<a href="/users/«{{name}}»"></a>'), /^warning: {{name}}/],
  [on('if: «users»', 'template'), /^warning: .* even when it is empty. Write "users.length"/],
  [on('show: !«owner.roles»'), /^warning: .* "owner.roles.length"/],
  [on('class.any: «tags»'), /^warning: .* "tags.size"/],
  [on('show: «tracked»'), /^warning: .* "tracked.size"/],
  [on('text: «user»'), /^warning: "user" has the type User, which shows as "\[object Object\]"/],
  [on('attr.href: «owner»', 'a'), /^warning: .*object Object/],
  [on('prop.href: «owner»', 'a'), /^warning: .*object Object/],
  [on("text: $'By {«users»}'"), /^warning: .*object Object/],
  [on('enabled: «save»', 'button'), /^warning: "save" is a command/],
  [`<«template»><p>${on('text: title')}</p></template>`, /^warning: This <template> has no/],
] as const;

const markup = unmark(page(found.map(([sample]) => sample)));
const script = unmark(viewModels);
let printed;
beforeAll(async () => {
  const files = {
    'order.ts': script.text,
    'working.html': page(working),
    'found.html': markup.text,
  };
  printed = mistakesIn((await weakbind(app(files), 'check')).output);
}, 300_000);

const at = (prefix: string) => printed.filter(({ place }) => place.startsWith(prefix));

describe('right code gets no mistake and no warning', () => {
  it.each(working.map((sample, index) => [sample, index + 2]))('%s', (_, line) => {
    expect(at(`working.html:${line}:`)).toEqual([]);
  });
});

describe('a mistake or a likely slip is told once, at its position', () => {
  it.each(found.map((sample, index) => [...sample, index]))('%s', (_, message, index) => {
    expect(at(`found.html:${index + 2}:`)).toEqual([
      {
        place: `found.html:${markup.places[index]}`,
        message:
          typeof message === 'string'
            ? expect.stringContaining(message)
            : expect.stringMatching(message),
      },
    ]);
  });

  it('in a view, where braces can be for no server, and a view of Object takes any path', () => {
    expect(at('order.ts')).toEqual([
      { place: `order.ts:${script.places}`, message: expect.stringMatching(/^warning: {{ titel/) },
    ]);
  });
});
