// One app's worth of templates: some that work, and some with one mistake each, marked «so».

export const viewModels = `
import { observable } from 'mobx';
import { AsyncCommand, CompositeCommand, Draft, RelayCommand, type Command } from 'weakbind';
import type { Converter, CustomBinding } from 'weakbind/dom';
import { required, rules, Validation } from 'weakbind/validation';

export interface Line { id: number; title: string; done: boolean; note?: string; tags: string[] }
type Shape = { kind: 'circle'; radius: number } | { kind: 'square'; side: number };
export class Address { street = ''; geo: { lat: number } | null = null; }
export class Picker<T extends { label: string }> {
  items: T[] = [];
  pick(item: T) { return item; }
}

export class Order {
  title = '';
  count = 0;
  amount: number | null = null;
  paid = false;
  due: Date | null = null;
  day = '2025-06-15';
  filter: 'all' | 'done' = 'all';
  file: File | null = null;
  lines: Line[] = [];
  groups: { name: string; lines: readonly Line[] }[] = [];
  picked = new Set<Line>();
  readonly colours: string[] = [];
  readonly id: number = 1;
  selected: Line | undefined;
  shape: Shape = { kind: 'circle', radius: 1 };
  billing = new Address();
  picker = new Picker<{ label: string; price: number }>();
  answers: Record<string, string> = {};
  byId = new Map<number, Line>();
  tracked = observable.map<string, Line>();
  pair: [string, number] = ['', 0];
  loose: any;
  opaque: unknown;
  later = null;
  onClose?: () => void;
  private secret = { word: '' };
  protected guarded = 1;
  readonly draft = new Draft(this.billing);
  readonly validation = new Validation(this, rules<Address>({ street: [required()] }), { model: this.billing });
  readonly save = new AsyncCommand(this, async () => this.secret.word);
  readonly remove = new RelayCommand(this, (line: Line) => line.id);
  readonly find = new AsyncCommand(this, async (text: string) => this.lines.filter((it) => it.title === text));
  readonly saveAll = new CompositeCommand();
  maybe: Command | undefined;
  get total() { return this.count * 2; }
  get size(): number { return this.count; }
  set size(value: number | string) { this.count = Number(value); }
  clear() {}
  show(filter: 'all' | 'done') { return filter; }
  move(line: Line, to: number, animate = false) { return [line, to, animate]; }
  isPicked(line: Line) { return this.picked.has(line); }
  press(event: KeyboardEvent) { return event; }
  resize(circle: { kind: 'circle'; radius: number }) { return circle; }
  log(...parts: string[]) { return parts; }
  first<T>(items: readonly T[]) { return items[0]; }
  format(value: number): string;
  format(value: Date, style: string): string;
  format(value: unknown) { return String(value); }
  linesOf(group: string) { return this.lines.filter((it) => it.title === group); }
}

export const session = { user: { name: '' } };
export type Settings = { theme: string };
export interface Page<T> { items: T[] }
export default class Main { heading = ''; }

const initials: Converter<string> = { format: (name) => name[0] };
const cents = { format: (value: number) => value / 100, parse: (text: string) => Number(text) * 100 };
const datepicker: CustomBinding<Date | null, HTMLInputElement> = () => {};
const tooltip: CustomBinding<string> = () => {};
export const own = { converters: { initials, cents }, bindings: { datepicker, tooltip } };

declare module 'weakbind/dom' {
  interface TemplateRegistry {
    converters: typeof own.converters;
    bindings: typeof own.bindings;
  }
}

export const aMistakeOfTheUsersOwn: number = 'one';
`;

export const on = (bindings: string, tag = 'b', attributes = '') =>
  `<${tag} ${attributes} data-bind="${bindings}">${tag === 'input' ? '' : `</${tag}>`}`;
const input = (bindings: string, attributes = '') => on(bindings, 'input', attributes);
export const inside = (bindings: string, content: string, tag = 'template') =>
  `<${tag} data-bind="${bindings}">${content}</${tag}>`;
const typed = (annotation: string, content: string) =>
  `<p data-view-model="${annotation}">${content}</p>`;

export const working = [
  on(
    'text: title; attr.title: billing.geo.lat; class.on: !paid; style.width: count; show: selected',
  ),
  on('text: selected.note.length'),
  on('text: shape.radius; attr.width: shape.side'),
  on('text: loose.a.b[count].c; attr.title: opaque.a; class: later.a'),
  on('text: secret.word; attr.title: guarded'),
  on('text: lines.0.title; attr.title: pair.1; class: lines[count].tags[0]'),
  on("text: answers.any; attr.title: answers[title]; class: billing['street']"),
  on('text: byId[count].title; attr.title: tracked[title].note; show: byId.size'),
  on('text: amount | currency:EUR; attr.title: due | date:long; class: day | date'),
  on('text: title | initials; tooltip.top: selected.note'),
  on('text: format(count); attr.title: format(due, title); class: first(lines); show: title()'),
  on('text: title.toUpperCase(); show: onClose; prop.callback: clear'),
  on('text: save.error.message; show: find.result.length; attr.title: save.progress.fraction'),
  on("text: 'a literal'; show: $root.paid; attr.title: $item.title"),
  input('value: title; focus: paid'),
  input('value: filter; on.keydown.ctrl.enter: press($event); on.input: show($value)'),
  input('value: selected.note; on.change: log($event.target.value, $event.detail.id)'),
  input('value: amount', 'type="NUMBER"'),
  input('value: amount | currency:EUR'),
  input('value: amount | cents'),
  input('value: day | date'),
  input('value: due', 'type="date"'),
  input('value: day', 'type="datetime-local"'),
  input('value: file', 'type="file"'),
  input('value: total', 'readonly'),
  input('value: size'),
  input('value: count; attr.type: title'),
  input('value: answers[title]'),
  input('value: draft.value.street'),
  input('value: loose.anything'),
  input('checked: !paid', 'type="checkbox"'),
  input('checked: colours', 'type="checkbox"'),
  input('checked: picked; item: selected', 'type="checkbox"'),
  input('checked: selected', 'type="radio"'),
  input('datepicker: due'),
  inside(
    'value: selected',
    inside('each: lines', on('value: $item; text: title', 'option')),
    'select',
  ),
  on('value: count', 'sl-rating'),
  on('command: save; progress: save', 'button'),
  on('command: save.cancelCommand; on.dblclick: saveAll; on.blur: maybe', 'button'),
  on("command: remove(selected); on.click: show('done'); on.focus: resize(shape)", 'button'),
  on("on.'hidden.bs.modal': log($event.detail); on.click: onClose; on.keyup: log"),
  on('open.modal: selected', 'dialog'),
  inside('virtual.end: lines; key: id; reveal: selected', on('text: title')),
  inside(
    'each: lines; key: id',
    on('text: title; class.on: $parent.isPicked($item); on.click: $root.move($item, $index)'),
  ),
  inside(
    'each: groups',
    inside(
      'each: lines',
      inside(
        'if: done',
        on('text: $parent.name; attr.title: $parent.$parent.title; class: $parent.$index'),
      ),
    ),
  ),
  inside('each: colours; key: $index', input('value: $item')),
  inside('each: picked', on('text: title')),
  inside('each: byId', on('text: $item.1.title')),
  inside('each: linesOf(title)', on('text: done')),
  inside('each: find.result', on('text: tags.length')),
  inside('each: picker.items', on('text: price; on.click: $parent.picker.pick($item)')),
  inside('each: loose', on('text: whatever')),
  inside('virtual: lines; key: id', on('text: title')),
  inside('with: billing.geo', on('text: lat; attr.title: $parent.title')),
  inside('view: billing', on('text: $root.street')),
  on('view.compact: billing', 'template'),
  `<svg>${inside('each: lines', on('attr.r: id', 'circle'))}</svg>`,
  inside(
    'validate: validation; command: save',
    on('error: street') + on('error: billing.street') + on('error: $root'),
    'form',
  ),
  typed('./order.ts#session', on('text: user.name')),
  typed('./order.js#Settings', on('text: theme')),
  typed('order#default', on('text: heading')),
  typed('./order.ts#Picker', inside('each: items', on('text: label'))),
  `<template data-view-model="./order.ts#Address">${on('text: street')}</template>`,
];

export const mistaken = [
  [on('text: «titel»'), 'Order has no "titel". Did you mean "title"?'],
  [on('text: «zzzzzz».a.b'), /^Order has no "zzzzzz"\.$/],
  [on('text: billing.geo.«lot»'), 'has no "lot". Did you mean "lat"?'],
  [on('text: shape.«radios»'), 'Did you mean "radius"?'],
  [on('text: secret.«wrod»'), 'Did you mean "word"?'],
  [on('text: lines[«cont»].title'), 'Did you mean "count"?'],
  [on('text: lines[count].«titel»'), 'Line has no "titel"'],
  [on('text: byId[«title»]'), 'has no entry for a key of the type string'],
  [on("text: billing[«'stret'»]"), 'Address has no entry'],
  [on('text: tracked[title].«nte»'), 'Did you mean "note"?'],
  [on('show: draft.«isDrity»'), 'Did you mean "isDirty"?'],
  [input('value: draft.value.«stret»'), 'Did you mean "street"?'],
  [on('text: «clear»'), '"clear" is a method, and is not called'],
  [on('text: «title»(count)'), 'is not a method'],
  [on('text: format(«title»)'), '"title" has the type string, but the parameter takes'],
  [inside('each: lines', on('text: «titel»')), 'Line has no "titel"'],
  [inside('each: lines', on('command: «remove»($item)')), 'try $parent'],
  [inside('each: groups', inside('each: lines', on('text: $parent.«title»'))), 'has no "title"'],
  [inside('each: lines; key: «di»', ''), 'Did you mean "id"?'],
  [inside('each: «billing»', on('text: street')), 'has the type Address, and is not a list'],
  [inside('each: «title»', ''), 'is not a list'],
  [inside('virtual: lines', on('text: «titel»')), 'Line has no "titel"'],
  [on('virtual: lines; reveal: «count»', 'template'), 'but the list holds Line'],
  [on('each: lines; «reveal: selected»', 'template'), 'reveal goes beside virtual'],
  [on('«virtual.bottom: lines»', 'template'), 'Did you mean "virtual.end"?'],
  [inside('with: selected', on('text: «street»')), 'Line has no "street"'],
  [inside('view: billing', on('text: «title»')), 'Address has no "title"'],
  [inside('view: billing', on('«text: $parent.title»')), 'There is no $parent here'],
  [on('view: «title»', 'template'), 'view needs a view model'],
  [on('«text: $index»'), 'There is no $index here'],
  [input('value: «total» | number'), '"total" is read-only'],
  [input('value: «id»', 'type="number"'), '"id" is read-only'],
  [input('checked: «save.isRunning»', 'type="checkbox"'), 'is read-only'],
  [inside('each: colours', input('«value: $item»')), 'key: $index'],
  [input('value: «count»'), '"count" has the type number, but this control gives text'],
  [input('value: «title»', 'type="range"'), 'this input gives a number'],
  [input('value: «count»', 'type="date"'), 'gives a Date or a string'],
  [input('value: «title»', 'type="file"'), 'gives a File'],
  [input('checked: «title»', 'type="checkbox"'), 'a checkbox needs a boolean'],
  [on('value: «title»', 'select', 'multiple'), 'this control gives a list'],
  [on('text: «title» | number'), 'the converter "number" takes number'],
  [on('text: «count» | initials'), 'the converter "initials" takes string'],
  [on('«text: count | currency»'), "The converter's argument"],
  [input('«value: count | number»', 'type="number"'), 'cannot show local text'],
  [on('command: «clear»'), 'is not a command. Call a method with on.click'],
  [on('command: «title»'), 'is not a command'],
  [on('command: «remove»'), '"remove" takes (parameter: Line)'],
  [on('command: remove(«title»)'), 'but the parameter takes Line'],
  [on('command: save(«title»)'), 'No argument is taken here'],
  [on('on.click: «count»'), 'is not a command or a method'],
  [on("on.click: show(«'dnoe'»)"), 'but the parameter takes'],
  [on('on.click: «clear»(count)'), '"clear" takes no argument'],
  [on('on.click: «move»(selected)'), '"move" takes (line: Line, to: number'],
  [on('on.click: move(selected, «title»)'), 'but the parameter takes number'],
  [on('on.click: press(«$event»)'), 'but the parameter takes KeyboardEvent'],
  [on('on.keyup: log($event.«kee»)'), 'Did you mean "key"?'],
  [input('on.input: remove(«$value»)'), 'has the type string'],
  [on('progress: «remove»', 'progress'), 'needs an AsyncCommand'],
  [on('validate: «billing»', 'form'), 'needs a Validation'],
  [
    inside('validate: validation', on('error: «stret»'), 'form'),
    /^Neither \w+ nor \w+ has "stret". Did you mean "street"\?/,
  ],
  [input('datepicker: «count»'), 'datepicker takes Date'],
  [on('«datepicker»: due', 'div'), 'goes on an HTMLInputElement'],
  [on('«on.click.prevnet: clear»'), 'There is no modifier "prevnet". Did you mean "prevent"?'],
  [on('«each: lines»'), 'each goes on a <template>'],
  [on('«text: count + 1»'), 'is not a path'],
  [on('«prop.innerHTML: title»'), 'would not stay text'],
  [typed('./order.ts#«Ordr»', on('text: a')), 'does not export "Ordr". Did you mean "Order"?'],
  [typed('./order.ts#«Page»', on('text: items')), 'Page needs type arguments'],
  [typed('«./ordr.ts»#Order', ''), 'There is no script "./ordr.ts"'],
  [typed('«Order»', ''), 'takes a file and the name of its export'],
  [typed('./order.ts#Settings', on('text: «them»')), 'Did you mean "theme"?'],
  [typed('./order.ts#Picker', inside('each: items', on('text: «lable»'))), 'Did you mean "label"?'],
  [on('«txet: title»'), /There is no binding "txet". Did you mean "text"\?.* TemplateRegistry/],
  [on('«text: title | initals»'), 'There is no converter "initals". Did you mean "initials"?'],
] as const;

const views = `
import { defineView as define, html } from 'weakbind/dom';
import * as dom from 'weakbind/dom';
import Main, { Address, type Order } from './order.js';

export class Exported {
  #count = 0;
  name = String(this.#count);
  adopt(child: Exported) { return child; }
}
class Local {
  order: Order | undefined;
}
const shared = html\`<b data-bind="text: «stret»"></b>\`;

define(Exported, html\`<b data-bind="text: name; on.click: adopt($root); attr.title: «nmae»"></b>\`);
define(Address, shared, 'compact');
dom.defineView(Main, dom.html\`<i title="\\\`\\u00e9\\\\"></i>\\n<b data-bind="text: «haeding»"></b>\`);
define(Local, html\`
  <b data-bind="text: order.title"></b>
  <b data-bind="text: order.«titel»"></b>
\`);
export function later() {
  class Inner { depth = 1; }
  define(Inner, html\`<b data-bind="text: depth; attr.title: «dpeth»"></b>\`);
}
`;

/** Takes the marks out of a text, and gives the `line:column` of each. */
export function unmark(marked: string) {
  const places = [...marked.matchAll(/«/g)].map(({ index }) => {
    const lines = marked
      .slice(0, index)
      .replace(/[«»\ufeff]/g, '')
      .split(/\r?\n/);
    return `${lines.length}:${lines.at(-1).length + 1}`;
  });
  return { text: marked.replace(/[«»]/g, ''), places };
}

/** A page with one sample on each line, from line 2. */
export const page = (samples: readonly string[]) =>
  `<main data-view-model="./order.ts#Order">\n${samples.join('\n')}\n</main>`;

const marked = {
  'src/mistaken.html': page(mistaken.map(([markup]) => markup)),
  'src/views.ts': views,
};

export const files = {
  'src/order.ts': viewModels,
  'src/working.html': page(working),
  ...Object.fromEntries(Object.entries(marked).map(([name, text]) => [name, unmark(text).text])),
};

/** Where the mistakes of `files` are, as `file:line:column`. */
export const places = Object.entries(marked).flatMap(([name, text]) =>
  unmark(text).places.map((place) => `${name}:${place}`),
);

/** The mistakes that the command printed. */
export const mistakesIn = (output: string) =>
  [...output.matchAll(/^(\S+:\d+:\d+) - (.*)/gm)].map(([, place, message]) => ({ place, message }));
