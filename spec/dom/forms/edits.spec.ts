import { observable } from 'mobx';
import { describe, expect, it } from 'vitest';
import { RelayCommand } from 'weakbind';
import { bind, unbind } from 'weakbind/dom';
import { act, errors, fire, markup, microtask, type, view } from '../view.js';

describe('what a person did before the script bound the form', () => {
  const html = `<form><input id="text" value="default" data-bind="value: text"><input id="n" data-bind="value: n | number">
    <input type="color" data-bind="value: colour"><input type="range" data-bind="value: level">
    <input type="checkbox" value="a" data-bind="checked: tags"><input type="checkbox" value="b" data-bind="checked: tags">
    <input type="radio" name="r" value="s" checked data-bind="checked: size"><input type="radio" name="r" value="m" data-bind="checked: size">
    <select data-bind="value: plan"><option>free</option><option>paid</option></select></form>`;
  const empty = { text: '', n: null, colour: null, level: null, tags: [], size: null, plan: null };

  function bindAfter(edit, state) {
    const root = markup(html);
    edit((selector) => root.querySelector(selector));
    const vm = observable(state);
    bind(root, vm);
    return { root, vm };
  }
  function fill($) {
    $('#text').value = 'typed';
    $('#n').value = '1,500';
    $('select').value = 'paid';
    for (const value of 'abm') $(`[value=${value}]`).click();
  }
  const filled = { ...empty, text: 'typed', n: 1500, tags: ['a', 'b'], size: 'm', plan: 'paid' };

  it('goes to an empty model', () => {
    expect({ ...bindAfter(fill, empty).vm }).toEqual(filled);
  });

  it('goes to a model that has the values of the markup', () => {
    expect({
      ...bindAfter(fill, { ...empty, text: 'default', size: 's', plan: 'free' }).vm,
    }).toEqual(filled);
  });

  it('goes to one field from a date and a time input', () => {
    const root = markup(
      '<input type="date" data-bind="value: at"><input type="time" data-bind="value: at">',
    );
    root.firstChild.value = '2025-06-20';
    root.lastChild.value = '09:00';
    const vm = observable({ at: null });
    bind(root, vm);
    expect(vm.at).toEqual(new Date(2025, 5, 20, 9));
  });

  it('gives way to a model that has other values', () => {
    const { root, vm } = bindAfter(($) => ($('#text').value = 'typed'), {
      ...empty,
      text: 'loaded',
    });
    expect([vm.text, root.querySelector('#text').value]).toEqual(['loaded', 'loaded']);
  });

  it('does not include the defaults of the markup, nor what an earlier model showed', () => {
    expect({ ...bindAfter(() => {}, empty).vm }).toEqual(empty);
    const { root } = bindAfter(() => {}, filled);
    unbind(root);
    const next = observable(empty);
    bind(root, next);
    expect({ ...next }).toEqual(empty);
  });
});

describe('what the browser does to a control is no edit', () => {
  it('when rows of radios that are named by their index move', () => {
    const radio = (value) =>
      `<input type="radio" value="${value}" data-bind="attr.name: $index; checked: pick">`;
    const { vm, $, all } = view(
      `<form><template data-bind="each: rows">${radio('a')}${radio('b')}</template></form>`,
      {
        rows: [{ pick: 'a' }, { pick: 'b' }],
      },
    );
    act(() => vm.rows.replace([{ pick: 'a' }, vm.rows[1], vm.rows[0]]));
    expect(all(':checked').map((it) => it.value)).toEqual(['a', 'b', 'a']);
    fire($('form'), 'submit');
    expect(vm.rows.map((row) => row.pick)).toEqual(['a', 'b', 'a']);
  });

  it('when a change of type or of limits cuts its value', () => {
    const { vm, $ } = view(
      '<form><input data-bind="attr.type: kind; value: text"><input type="range" data-bind="value: n"></form>',
      { kind: 'text', text: 'abc', n: 80 },
    );
    act(() => (vm.kind = 'number'));
    Object.assign($('[type=range]'), { max: '10', value: '10' });
    fire($('form'), 'submit');
    expect([vm.text, vm.n]).toEqual(['abc', 80]);
  });

  it('when it picks the first option that a script adds', () => {
    const { vm, $ } = view('<form><select data-bind="value: v"></select></form>', { v: 'b' });
    $('select').append(new Option('a'), new Option('b'));
    fire($('form'), 'submit');
    expect([vm.v, $('select').value]).toEqual(['b', 'b']);
  });

  it('but a pick of a radio that is not bound is one', () => {
    const { vm, $, all } = view(
      '<form><input type="radio" name="r" value="a" data-bind="checked: v"><input type="radio" name="r"></form>',
      { v: 'a' },
    );
    all('input')[1].click();
    fire($('form'), 'submit');
    expect(vm.v).toBe(null);
  });

  it('and a lazy pick outlasts a change of class', () => {
    const { vm, $ } = view(
      '<select data-bind="value.change: v; class.busy: busy"><option>a</option><option>b</option></select>',
      {
        v: 'a',
        busy: false,
      },
    );
    type($('select'), 'b');
    act(() => (vm.busy = true));
    fire($('select'), 'change');
    expect(vm.v).toBe('b');
  });
});

describe('a click on a box inside an element with a command', () => {
  function clicked(html, state) {
    const seen = [];
    const page = view(
      `<form data-bind="on.click.prevent: stop"><p data-bind="command: go">${html}</p></form>`,
      {
        ...state,
        stop() {},
        go: new RelayCommand({}, () => seen.push(page.vm.v)),
      },
    );
    page.all('input').at(-1).click();
    return { ...page, seen };
  }

  it('never reaches the model if it was cancelled first', () => {
    const { vm, $, seen } = clicked(
      '<input type="checkbox" data-bind="checked: v; on.click.prevent: stop">',
      { v: false },
    );
    expect([seen, vm.v, $('input').checked]).toEqual([[false], false, false]);
  });

  it.each([
    ['checkbox', false, true],
    ['radio', null, 'a'],
  ])(
    'is taken back if it is cancelled after the command saw it, for a %s',
    async (kind, before, during) => {
      const { vm, $, seen } = clicked(`<input type="${kind}" value="a" data-bind="checked: v">`, {
        v: before,
      });
      await microtask();
      expect([seen, vm.v, $('input').checked]).toEqual([[during], before, false]);
    },
  );
});

it('a box shows what the handler of its cancelled click wrote', async () => {
  const { vm, $ } = view(
    '<input type="checkbox" data-bind="checked: v; on.click.prevent: toggle">',
    {
      v: false,
      toggle() {
        this.v = !this.v;
      },
    },
  );
  $('input').click();
  await microtask();
  fire($('input'), 'blur');
  expect([vm.v, $('input').checked]).toEqual([true, true]);
});

it.each(['blur', 'focusout'])('on.%s runs before focus writes false', (event) => {
  const { vm, $ } = view(`<input data-bind="focus: editing; on.${event}: save">`, {
    editing: true,
    saves: 0,
    save() {
      if (this.editing) this.saves++;
    },
  });
  $('input').blur();
  expect([vm.saves, vm.editing]).toEqual([1, false]);
});

it('focus takes no notice of the blur of an element inside', () => {
  const { vm, $ } = view('<div tabindex="-1" data-bind="focus: here"><button></button></div>', {
    here: false,
  });
  $('button').focus();
  act(() => {
    vm.here = true;
    $('button').blur();
  });
  expect([vm.here, document.activeElement]).toEqual([true, $('div')]);
});

describe('a custom element', () => {
  it('is read at an event of its own', () => {
    const { vm, $ } = view(
      '<x-a data-bind="value.x-rate: stars"></x-a><x-b data-bind="checked.x-flip: on"></x-b>',
      {
        stars: 1,
        on: false,
      },
    );
    $('x-a').value = 4;
    $('x-b').checked = true;
    fire($('x-a'), 'x-rate');
    fire($('x-b'), 'x-flip');
    expect({ ...vm }).toEqual({ stars: 4, on: true });
  });

  it('does not write the model by tidying what it was given', () => {
    const { vm, all, $ } = view(
      '<form><x-a data-bind="value: n"></x-a><x-a data-bind="value: plan"></x-a></form>',
      { n: 5, plan: 'gold' },
    );
    all('x-a')[0].value = '5';
    all('x-a')[1].value = '';
    fire($('form'), 'submit');
    expect({ ...vm }).toEqual({ n: 5, plan: 'gold' });
  });
});

it('mistakes that show in the markup are reported once for all rows', () => {
  view(
    `<template data-bind="each: rows"><p data-bind="value: a"></p><input type="radio" data-bind="value: a">
     <input data-bind="checked: a"><input data-bind="value.x-rate: a"><input data-bind="value: a(1)"></template>`,
    { rows: [{ a: 1 }, { a: 1 }] },
  );
  expect(errors()).toEqual(
    [
      /value needs an input/,
      /radio takes checked/,
      /checked needs/,
      /no "value.x-rate"/,
      /no argument/,
    ].map((it) => expect.stringMatching(it)),
  );
});
