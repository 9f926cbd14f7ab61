import { configure, observable } from 'mobx';
import { describe, expect, it, vi } from 'vitest';
import { RelayCommand } from 'weakbind';
import { bind, bindList, bindValue, converters } from 'weakbind/dom';
import { act, errors, fire, markup, microtask, task, type, view } from './view.js';
import { takeWarnings } from '../support/reported.js';

const shouting = (text = '') => ({
  raw: text,
  get text() {
    return this.raw;
  },
  set text(value) {
    this.raw = value.toUpperCase();
  },
});

describe('text controls', () => {
  it.each(['input', 'textarea'])('%s goes both ways', (tag) => {
    const { vm, $ } = view(`<${tag} data-bind="value: user.name"></${tag}>`, {
      user: { name: 'a' },
    });
    type($(tag), 'b');
    expect(vm.user.name).toBe('b');
    act(() => (vm.user = { name: null }));
    expect($(tag).value).toBe('');
  });

  it('value.change waits for change', () => {
    const { vm, $ } = view('<input data-bind="value.change: name">', { name: '' });
    type($('input'), 'a');
    expect(vm.name).toBe('');
    fire($('input'), 'change');
    expect(vm.name).toBe('a');
  });

  it('follows an IME, and writes nothing until the composition ends', () => {
    const { vm, $ } = view('<input data-bind="value: text">', shouting());
    fire($('input'), 'compositionstart');
    type($('input'), 'ka');
    expect([vm.text, $('input').value]).toEqual(['KA', 'ka']);
    act(() => (vm.text = 'other'));
    expect($('input').value).toBe('ka');
    fire($('input'), 'compositionend');
    expect($('input').value).toBe('OTHER');
  });

  it('keeps the caret when a setter changes the text', () => {
    const input = view('<input data-bind="value: text">', shouting('AD')).$('input');
    input.focus();
    input.setRangeText('b', 1, 1, 'end');
    fire(input, 'input');
    expect([input.value, input.selectionStart]).toEqual(['ABD', 2]);
  });

  it('undoes a key that the setter drops, with the caret where it was', () => {
    const input = view('<input data-bind="value: digits">', {
      raw: '12',
      get digits() {
        return this.raw;
      },
      set digits(text) {
        this.raw = text.replace(/\D/g, '');
      },
    }).$('input');
    input.focus();
    input.setRangeText('x', 1, 1, 'end');
    fire(input, 'input');
    expect([input.value, input.selectionStart]).toEqual(['12', 1]);
  });

  it('gives the model the text before an on.input handler runs', () => {
    const seen = [];
    const { $ } = view('<input data-bind="on.input: note; value: name">', {
      name: '',
      note() {
        seen.push(this.name);
      },
    });
    type($('input'), 'a');
    expect(seen).toEqual(['a']);
  });

  it.each(['change', 'blur', 'submit', 'click'])('takes an autofilled value at %s', (event) => {
    const seen = [];
    const { vm, $ } = view(
      '<form data-bind="command: save"><input data-bind="value: name"><button type="button" data-bind="command: save"></button></form>',
      {
        name: '',
        save: new RelayCommand({}, () => seen.push(vm.name)),
      },
    );
    $('input').value = 'Ada';
    fire($({ submit: 'form', click: 'button' }[event] ?? 'input'), event);
    expect(vm.name).toBe('Ada');
    expect(seen).toEqual(/submit|click/.test(event) ? ['Ada'] : []);
  });

  it('leaves the model alone when nothing was edited', () => {
    const { vm, $ } = view(
      '<form><input data-bind="value: name"><input data-bind="value: n | number:0"></form>',
      { name: null, n: 1.4 },
    );
    fire($('input'), 'blur');
    fire($('form'), 'submit');
    expect({ ...vm }).toEqual({ name: null, n: 1.4 });
  });

  it('reports text that has nowhere to go', () => {
    const { all } = view(
      '<input data-bind="value: user.name"><input data-bind="value: fixed">',
      Object.defineProperty({ user: null }, 'fixed', {
        get: () => 'a',
        configurable: true,
        enumerable: true,
      }),
    );
    type(all('input')[0], 'b');
    expect(errors()).toEqual([
      expect.stringMatching(/"name" cannot be written. The path meets null/),
    ]);
    expect(all('input')[0].value).toBe('b');
  });
});

describe('reset', () => {
  const html = `<form><input value="start" data-bind="value: name">
    <input type="checkbox" value="a" data-bind="checked: tags"><input type="checkbox" value="b" data-bind="checked: tags">
    <input type="radio" name="r" value="1" checked data-bind="checked: size"><input type="radio" name="r" value="2" data-bind="checked: size"></form>`;

  it('gives the model the defaults of the markup', async () => {
    const { vm, $ } = view(html, { name: 'edited', tags: ['a', 'b'], size: 2 });
    $('form').reset();
    await microtask();
    expect({ ...vm }).toEqual({ name: 'start', tags: [], size: 1 });
  });

  it('reaches a control that was bound before it was put in the form', async () => {
    const model = observable({ name: 'edited' });
    const input = document.createElement('input');
    bindValue(input, model, 'name');
    markup('<form></form>').firstChild.append(input);
    await microtask();
    input.form.reset();
    await microtask();
    expect(model.name).toBe('');
  });
});

describe('numbers', () => {
  it('gives a number, or null when empty, and never rewrites what is typed', () => {
    const { vm, $ } = view('<input type="number" data-bind="value: n">', { n: 1 });
    type($('input'), '1.50');
    fire($('input'), 'change');
    expect([vm.n, $('input').value]).toEqual([1.5, '1.50']);
    type($('input'), '');
    expect(vm.n).toBe(null);
  });

  it('shows a clamped value only when the edit ends, so that 15 can be typed over a minimum of 10', () => {
    const { $ } = view('<input type="number" data-bind="value: n">', {
      raw: 20,
      get n() {
        return this.raw;
      },
      set n(n) {
        this.raw = Math.max(10, n);
      },
    });
    type($('input'), '1');
    expect($('input').value).toBe('1');
    fire($('input'), 'blur');
    expect($('input').value).toBe('10');
  });

  it('does not let a range cut its value to a max that is about to change', () => {
    const { vm, $ } = view('<input type="range" data-bind="value: n; attr.max: max">', {
      n: 500,
      max: 1000,
    });
    expect($('input').value).toBe('500');
    act(() => Object.assign(vm, { n: 1500, max: 2000 }));
    expect($('input').value).toBe('1500');
    for (const max of [10, 2000]) act(() => (vm.max = max));
    expect($('input').value).toBe('1500');
    type($('input'), '7');
    expect(vm.n).toBe(7);
  });

  it('reads local text through a converter, and tidies it when the edit ends', () => {
    const { vm, $ } = view('<input lang="de-DE" data-bind="value: n | number">', { n: null });
    type($('input'), '2500,75');
    expect([vm.n, $('input').value]).toEqual([2500.75, '2500,75']);
    fire($('input'), 'blur');
    expect($('input').value).toBe('2.500,75');
  });

  it('keeps refused text, leaves the model alone, marks the control and stops the form', () => {
    const save = vi.fn();
    const { vm, $ } = view(
      '<form novalidate data-bind="command: save"><input data-bind="value: n | number:en-US"></form>',
      {
        n: 1,
        save: new RelayCommand({}, save),
      },
    );
    type($('input'), '0,5');
    fire($('input'), 'blur');
    expect(fire($('form'), 'submit').defaultPrevented).toBe(true);
    expect([vm.n, $('input').value, $('input').ariaInvalid, $('input').validity.valid]).toEqual([
      1,
      '0,5',
      'true',
      false,
    ]);
    expect(save).not.toHaveBeenCalled();
    expect(document.activeElement).toBe($('input'));

    act(() => (vm.n = 2));
    fire($('form'), 'submit');
    expect([$('input').value, $('input').ariaInvalid, save.mock.calls.length]).toEqual([
      '2',
      null,
      1,
    ]);
  });

  it('does not carry refused text over to another record with the same value', () => {
    const { vm, $ } = view('<input data-bind="value: row.n | number">', { row: { n: 1 } });
    type($('input'), 'abc');
    act(() => (vm.row = { n: 1 }));
    expect([$('input').value, $('input').ariaInvalid]).toEqual(['1', null]);
  });

  it('refuses a locale converter on a number input, where it would misread', () => {
    view('<input type="number" data-bind="value: n | number:de-DE">', { n: 1 });
    expect(errors()).toEqual([expect.stringMatching(/type="text"/)]);
  });
});

describe.each(['America/New_York', 'Pacific/Auckland'])('dates in %s', (zone) => {
  function edit(html, value, text) {
    const before = process.env.TZ;
    process.env.TZ = zone;
    try {
      expect(new Date(2025, 5, 15).getTimezoneOffset()).toBe(
        zone.startsWith('America') ? 240 : -720,
      );
      const { vm, all } = view(html + html, { when: value });
      const [first, second] = all('input');
      const shown = first.value;
      type(first, text);
      const model = vm.when instanceof Date ? `local ${vm.when.toLocaleString('sv')}` : vm.when;
      return { shown, model, back: second.value };
    } finally {
      if (before) process.env.TZ = before;
      else delete process.env.TZ;
    }
  }
  const input = (kind) => `<input type="${kind}" data-bind="value: when">`;

  it('gives local midnight of the day that was picked, and shows that day', () => {
    expect(edit(input('date'), null, '2025-06-15')).toEqual({
      shown: '',
      model: 'local 2025-06-15 00:00:00',
      back: '2025-06-15',
    });
  });

  it('passes through the early years of a year being typed', () => {
    expect(edit(input('date'), null, '0020-06-15').back).toBe('0020-06-15');
  });

  it('keeps giving strings to a model that holds one, and null when empty', () => {
    expect(edit(input('date'), '2025-01-01', '2025-06-15')).toEqual({
      shown: '2025-01-01',
      model: '2025-06-15',
      back: '2025-06-15',
    });
    expect(
      edit('<input data-bind="value: when | date:en-GB">', '2025-01-01', '15/06/2025').model,
    ).toBe('2025-06-15');
    expect(edit(input('date'), '2025-01-01', '').model).toBe(null);
  });

  it('gives local time for datetime-local, and an instant to a model that holds one', () => {
    expect(edit(input('datetime-local'), null, '2025-06-15T09:30').model).toBe(
      'local 2025-06-15 09:30:00',
    );
    expect(edit(input('datetime-local'), '2025-01-01T00:00:00Z', '2025-06-15T09:30')).toMatchObject(
      {
        model: zone.startsWith('America') ? '2025-06-15T13:30:00.000Z' : '2025-06-14T21:30:00.000Z',
        back: '2025-06-15T09:30',
      },
    );
  });

  it('gives text for a time, or sets the time of a Date', () => {
    expect(edit(input('time'), null, '09:30').model).toBe('09:30');
    expect(edit(input('time'), new Date('2025-06-15T08:00Z'), '09:30').model).toBe(
      'local 2025-06-15 09:30:00',
    );
  });
});

describe('custom elements', () => {
  const define = (name) =>
    customElements.define(
      name,
      class extends HTMLElement {
        held;
        get value() {
          return this.held;
        }
        set value(value) {
          this.held = value;
        }
      },
    );

  it('take and give values of any type', () => {
    define('x-stars');
    const { vm, $ } = view('<x-stars data-bind="value: stars"></x-stars>', { stars: 2 });
    expect($('x-stars').held).toBe(2);
    $('x-stars').held = 5;
    fire($('x-stars'), 'change');
    expect(vm.stars).toBe(5);
  });

  it('get their value when they are defined after being bound', async () => {
    const { vm, $ } = view('<x-late data-bind="value: stars"></x-late>', { stars: 2 });
    define('x-late');
    await task();
    expect($('x-late').held).toBe(2);
    act(() => (vm.stars = 3));
    expect($('x-late').held).toBe(3);
  });
});

describe('bindValue', () => {
  it('takes a converter and its argument, and binds a checkbox as checked does', () => {
    const [text, box] = markup('<input><input type="checkbox">').children;
    const model = observable({ n: 1.5, on: false });
    bindValue(text, model, 'n', { converter: converters.number, argument: 'de-DE', on: 'change' });
    bindValue(box, model, 'on');
    box.click();
    expect([text.value, model.on]).toEqual(['1,5', true]);
  });

  it('works on a model that is not observable', () => {
    const root = markup('<input data-bind="value: name">');
    const model = { name: 'a' };
    bind(root, model);
    type(root.firstChild, 'b');
    expect([model.name, root.firstChild.value]).toEqual(['b', 'b']);
    expect(takeWarnings()).toEqual([expect.stringContaining('plain data')]);
  });
});

describe('a control that is bound before it is put under a lang', () => {
  function detached() {
    const model = observable({ n: 1234 });
    const input = document.createElement('input');
    bindValue(input, model, 'n', { converter: converters.number });
    return { model, input };
  }

  it('reads its text in the locale that it was written in, until it is written again', async () => {
    const { model, input } = detached();
    markup('<p lang="de-DE"></p>').firstChild.append(input);
    type(input, '1,235');
    fire(input, 'change');
    expect([model.n, input.value]).toEqual([1235, '1.235']);
  });

  it('is written again by the next microtask, or at once in a list', async () => {
    const parent = markup('<p lang="de-DE"></p>').firstChild;
    bindList(
      parent,
      () => [1],
      () => detached().input,
    );
    expect(parent.firstChild.value).toBe('1.234');
    parent.append(detached().input);
    await microtask();
    expect(parent.lastChild.value).toBe('1.234');
  });
});

it('a reset leaves alone what people cannot edit', async () => {
  const { vm, $, all } = view(
    '<form><input disabled data-bind="value: id"><input readonly data-bind="value: label; focus: label"></form>',
    {
      id: 7,
      get label() {
        return `#${this.id}`;
      },
    },
  );
  all('input')[1].blur();
  $('form').reset();
  await microtask();
  expect([vm.id, all('input').map((it) => it.value)]).toEqual([7, ['7', '#7']]);
});

it('gives the model a lazy value before an Enter handler runs', () => {
  const { vm, $ } = view('<input data-bind="value.change: text; on.keydown.enter: send">', {
    text: '',
    sent: '',
    send() {
      this.sent = this.text;
    },
  });
  type($('input'), 'abc');
  fire($('input'), 'keydown', { key: 'Enter' });
  expect(vm.sent).toBe('abc');
});

it('hands checked and prop to a custom element that is defined later', async () => {
  const seen = {};
  view('<x-switch data-bind="checked: on; prop.label: label"></x-switch>', {
    on: true,
    label: 'Wi-Fi',
  });
  customElements.define(
    'x-switch',
    class extends HTMLElement {
      set checked(value) {
        seen.checked = value;
      }
      set label(value) {
        seen.label = value;
      }
    },
  );
  await task();
  expect(seen).toEqual({ checked: true, label: 'Wi-Fi' });
});

it('sets off no warning when MobX requires a reaction for every read', () => {
  const { vm, $ } = view('<form><input data-bind="value: name"></form>', { name: 'a' });
  configure({ observableRequiresReaction: true });
  try {
    act(() => (vm.name = 'b'));
    type($('input'), 'c');
    expect(act(() => vm.name)).toBe('c');
  } finally {
    configure({ observableRequiresReaction: false });
  }
});
