import '@angular/compiler';
import { createComponent, signal } from '@angular/core';
import { fireEvent } from '@testing-library/dom';
import { observable, runInAction } from 'mobx';
import { describe, expect, it } from 'vitest';
import { AsyncCommand, RelayCommand } from 'weakbind';
import { converters } from 'weakbind/dom';
import { max, required, rules, Validation } from 'weakbind/validation';
import { takeReported } from '../../support/reported.js';
import { Counter, withCode } from '../counter.js';
import { component, settle, show } from './app.js';
import { Stars } from './stars.js';

const change = (run) => settle(() => runInAction(run));

/** Shows a template whose component has these members. */
function showWith(template: string, members: object) {
  class View {
    constructor() {
      Object.assign(this, members);
    }
  }
  return show(component(template, View, { imports: [Stars] }));
}

describe('wbCommand', () => {
  it('submits a form, and disables the buttons that a check adds to it', async () => {
    const state = observable({ ready: false, saves: 0 });
    const save = new RelayCommand(state, () => state.saves++, { canExecute: () => state.ready });
    const more = signal(false);
    const { find } = await showWith(
      '<form [wbCommand]="save">@if (more()) { <button>Save</button> }</form>',
      { save, more },
    );
    await settle(() => more.set(true));
    expect(find('button').disabled).toBe(true);
    await change(() => (state.ready = true));
    expect([fireEvent.submit(find('form')), state.saves]).toEqual([false, 1]);
  });

  it('keeps the browser from sending a form before its first check, and after its end', async () => {
    const { app } = await showWith('', {});
    const counter = new Counter();
    const View = component(
      '<form [wbCommand]="add" [wbCommandParameter]="1"></form><form id="plain"></form>',
      class {
        add = counter.add;
      },
    );
    const ref = createComponent(View, { environmentInjector: app.injector });
    const forms = [...ref.location.nativeElement.children];
    const submit = () => [...forms.map((form) => fireEvent.submit(form)), counter.count];
    expect(submit()).toEqual([false, true, 0]);
    ref.changeDetectorRef.detectChanges();
    expect(submit()).toEqual([false, true, 1]);
    ref.destroy();
    expect(submit()).toEqual([false, true, 1]);
  });

  it('follows a new command, parameter or event, and is disabled without a command', async () => {
    const counters = [new Counter(), new Counter()];
    const [command, step, event] = [signal(null), signal(0), signal(undefined)];
    const { find } = await showWith(
      '<button [wbCommand]="command()" [wbCommandParameter]="step()" [wbCommandEvent]="event()"></button>',
      { command, step, event },
    );
    const button = find('button');
    expect(button.disabled).toBe(true);
    await settle(() => command.set(counters[0].add));
    expect(button.disabled).toBe(true);
    await settle(() => step.set(2));
    button.click();
    await settle(() => {
      command.set(counters[1].add);
      event.set('dblclick');
    });
    button.click();
    fireEvent.dblClick(button);
    expect(counters.map(({ count }) => count)).toEqual([2, 2]);
  });

  it('marks its element busy, and can leave it enabled', async () => {
    const owner = {};
    const load = new AsyncCommand(owner, () => new Promise(() => {}));
    const { find } = await showWith(
      '<button [wbCommand]="load" [wbCommandDisable]="false"></button>',
      { owner, load },
    );
    find('button').click();
    expect([find('button').getAttribute('aria-busy'), find('button').disabled]).toEqual([
      'true',
      false,
    ]);
  });

  it('lets go of an element that has left', async () => {
    const [counter, shown] = [new Counter(), signal(true)];
    const { find } = await showWith(
      `@if (shown()) {
        <button [wbCommand]="counter.add" [wbCommandParameter]="1"></button>
        <input type="number" [wbField]="counter" wbFieldKey="count" />
      }`,
      { counter, shown },
    );
    const [button, input] = [find('button'), find('input')];
    button.click();
    await settle(() => shown.set(false));
    button.click();
    fireEvent.input(input, { target: { value: '9' } });
    expect(counter.count).toBe(1);
  });
});

describe('wbField on a native control', () => {
  it('binds radios, a list of checkboxes and a select whose options come from the template', async () => {
    const order = observable({ size: 'large', extras: ['milk'], cups: 2 });
    const { root, find } = await showWith(
      `@for (size of ['small', 'large']; track size) {
        <input type="radio" name="size" [wbField]="order" wbFieldKey="size" [value]="size" />
      }
      @for (extra of ['milk', 'sugar']; track extra) {
        <input type="checkbox" [wbField]="order" wbFieldKey="extras" [value]="extra" />
      }
      <select [wbField]="order" wbFieldKey="cups">
        @for (cups of [1, 2, 3]; track cups) { <option [value]="cups">{{ cups }}</option> }
      </select>`,
      { order },
    );
    const picked = [...root.querySelectorAll<HTMLInputElement>(':checked')];
    expect(picked.map(({ value }) => value)).toEqual(['large', 'milk', '2']);
    for (const input of root.querySelectorAll<HTMLElement>('input:not(:checked)')) input.click();
    fireEvent.change(find('select'), { target: { value: '3' } });
    expect(order).toEqual({ size: 'small', extras: ['milk', 'sugar'], cups: 3 });
  });

  it("converts, and gives a refusal's message once the control is left", async () => {
    const order = observable({ total: 1234.5 });
    const { find, text } = await showWith(
      `<p>{{ total.message() }}</p>
      <input lang="de" [wbField]="order" wbFieldKey="total" [wbFieldConverter]="number" #total="wbField" />`,
      { order, number: converters.number },
    );
    expect(find('input').value).toBe('1.234,5');
    await settle(() => fireEvent.input(find('input'), { target: { value: 'lots' } }));
    expect([order.total, text('p')]).toEqual([1234.5, '']);
    await settle(() => fireEvent.blur(find('input')));
    expect(text('p')).toMatch(/number/);
    await settle(() => fireEvent.input(find('input'), { target: { value: '2,5' } }));
    expect([order.total, text('p')]).toEqual([2.5, '']);
  });

  it('keeps an edit when it is disabled and enabled, and moves to a new model', async () => {
    const rows = observable([{ name: 'Ann' }, { name: 'Bo' }]);
    const [row, disabled] = [signal(rows[0]), signal(false)];
    const { find } = await showWith(
      '<input [wbField]="row()" wbFieldKey="name" wbFieldOn="change" [wbFieldDisabled]="disabled()" />',
      { row, disabled },
    );
    const input = find('input');
    fireEvent.input(input, { target: { value: 'Anna' } });
    await settle(() => disabled.set(true));
    expect([input.value, input.disabled, rows[0].name]).toEqual(['Anna', true, 'Ann']);
    await settle(() => {
      disabled.set(undefined);
      row.set(rows[1]);
    });
    expect([input.value, input.disabled]).toEqual(['Bo', false]);
    fireEvent.change(input, { target: { value: 'Bob' } });
    expect(rows.map(({ name }) => name)).toEqual(['Ann', 'Bob']);
  });
});

describe('wbField on a ControlValueAccessor', () => {
  async function showStars(review = observable({ stars: 2 }), attributes = '') {
    const messages = { conversion: ({ text }) => `No number: ${text}` };
    const validation = new Validation(review, rules({ stars: [required(), max(3, 'Too kind')] }), {
      messages,
    });
    const disabled = signal(false);
    const page = await showWith(
      `<star-rating [wbField]="review" wbFieldKey="stars" [wbFieldValidation]="validation"
        [wbFieldDisabled]="disabled()" ${attributes} #stars="wbField" />
      <p>{{ stars.message() }}</p>`,
      { review, validation, disabled, number: converters.number },
    );
    const stars: Stars = globalThis.ng.getComponent(page.find('star-rating'));
    const press = () => settle(() => page.find('button').click());
    return { ...page, review, validation, disabled, stars, press };
  }

  it('binds in both directions, and does not write an edit back', async () => {
    const { review, stars, text, press } = await showStars();
    await press();
    expect([review.stars, text('button')]).toEqual([3, '3 stars']);
    await change(() => (review.stars = 0));
    expect([text('button'), stars.written]).toEqual(['0 stars', [2, 0]]);
  });

  it('shows what the model makes of an edit', async () => {
    const capped = observable({
      held: 2,
      get stars() {
        return this.held;
      },
      set stars(value) {
        this.held = Math.min(value, 2);
      },
    });
    const { text, press } = await showStars(capped);
    await press();
    expect(text('button')).toBe('2 stars');
  });

  it('shows a message once the control is touched, until the validation is reset', async () => {
    const { validation, find, text, press } = await showStars(observable({ stars: 3 }));
    await press();
    expect(text('p')).toBe('');
    await settle(() => fireEvent.blur(find('button')));
    expect(text('p')).toBe('Too kind');
    await change(() => validation.reset());
    expect(text('p')).toBe('');
  });

  it('holds its message back until the press that took the focus has ended', async () => {
    const { find, text } = await showStars(observable({ stars: 4 }));
    fireEvent.mouseDown(document.body);
    await settle(() => fireEvent.blur(find('button')));
    expect(text('p')).toBe('');
    await settle(() => fireEvent.mouseUp(document.body));
    expect(text('p')).toBe('Too kind');
  });

  it('gives an edit only when the control is left, if asked to', async () => {
    const { review, find, press } = await showStars(undefined, 'wbFieldOn="change"');
    await press();
    expect(review.stars).toBe(2);
    fireEvent.blur(find('button'));
    expect(review.stars).toBe(3);
  });

  it('gives it the text of a converter, and leaves typed text alone until the edit ends', async () => {
    const attributes = 'lang="de" [wbFieldConverter]="number"';
    const { review, stars, text } = await showStars(observable({ stars: 1.5 }), attributes);
    stars.pick('2,50');
    expect([review.stars, stars.written]).toEqual([2.5, ['1,5']]);
    stars.touched();
    expect(stars.written).toEqual(['1,5', '2,5']);
    await settle(() => stars.pick('many'));
    expect([review.stars, text('p')]).toEqual([2.5, expect.stringMatching(/number/)]);
    await change(() => (review.stars = 1));
    expect([text('button'), text('p')]).toEqual(['1 stars', '']);
  });

  it("makes the validation invalid with refused text, in the validation's own words", async () => {
    const attributes = '[wbFieldConverter]="number"';
    const { validation, stars, text } = await showStars(undefined, attributes);
    await settle(() => {
      stars.pick('?');
      stars.touched();
    });
    expect([validation.isValid, text('p')]).toEqual([false, 'No number: ?']);
  });

  it('disables it', async () => {
    const { disabled, find } = await showStars();
    await settle(() => disabled.set(true));
    expect(find('button').disabled).toBe(true);
  });

  it('catches up when it comes back into the document', async () => {
    const { review, root, text } = await showStars();
    await settle(() => root.remove());
    await change(() => (review.stars = 1));
    await settle(() => document.body.append(root));
    expect(text('button')).toBe('1 stars');
  });
});

describe('bad input', () => {
  it.each([
    ['<button [wbCommand]="model"></button>', 'invalid-command', /^The value of wbCommand must/],
    ['<input [wbField]="null" wbFieldKey="a" />', 'invalid-argument', /^model must/],
    ['<input [wbField]="model" wbFieldKey="__proto__" />', 'invalid-argument', /^key must/],
    [
      '<input [wbField]="model" wbFieldKey="a" [wbFieldValidation]="model" />',
      'invalid-argument',
      /^validation must/,
    ],
    ['<p [wbField]="model" wbFieldKey="a"></p>', 'invalid-binding', /ControlValueAccessor/],
    [
      '<star-rating [wbField]="model" wbFieldKey="a" [wbFieldConverter]="model" />',
      'invalid-option',
      /converter must/,
    ],
    [
      '<star-rating [wbField]="model" wbFieldKey="a" wbFieldOn="blur" />',
      'invalid-option',
      /'input' or 'change'/,
    ],
  ])("hands %s to Angular's error handler", async (template, code, text) => {
    await showWith(template, { model: observable({ a: 1 }) });
    expect(takeReported()[0]).toEqual(withCode(code, text));
  });
});
