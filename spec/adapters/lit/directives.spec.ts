import { fireEvent } from '@testing-library/dom';
import { html, LitElement, nothing, render } from 'lit';
import { cache } from 'lit/directives/cache.js';
import { repeat } from 'lit/directives/repeat.js';
import { observable, runInAction } from 'mobx';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { AsyncCommand, RelayCommand, release } from 'weakbind';
import { converters } from 'weakbind/dom';
import { command, field, observed, ViewModelController } from 'weakbind/lit';
import { collectGarbage } from 'weakbind/testing';
import { rules, Validation } from 'weakbind/validation';
import { takeReported } from '../../support/reported.js';
import {
  Counter,
  noting,
  observersOfStore,
  retainersOf,
  store,
  ticked,
  withCode,
} from '../counter.js';
import { settle } from '../settle.js';

const change = (run) => settle(() => runInAction(run));
const box = () => document.body.appendChild(document.createElement('div'));
afterEach(() => document.body.replaceChildren());

const counterTemplate = (counter) => html`
  <p>${observed(() => counter.total / store.rate)}</p>
  <input type="number" ${field(counter, 'count')} />
  <button ${command(counter.add, { parameter: () => 5 - counter.count })}></button>
`;

class CounterView extends LitElement {
  static properties = { hidden: {} };
  create = () => new Counter();
  readonly controller = new ViewModelController(this, () => this.create());

  render() {
    return cache(this.hidden ? html`Hidden` : counterTemplate(this.controller.value));
  }

  get shown() {
    const [p, input, button] = this.shadowRoot.children as unknown as HTMLInputElement[];
    return [p.textContent, input.value, button.disabled];
  }
}
customElements.define('counter-view', CounterView);

async function show(create?: () => Counter) {
  const element = box().appendChild(Object.assign(new CounterView(), create && { create }));
  await element.updateComplete;
  return element;
}

describe('an element', () => {
  const newShadowRoot = () => box().attachShadow({ mode: 'closed' });

  describe.each([
    ['the document', box],
    ['a shadow root that has never held a binding', newShadowRoot],
  ])('that comes to %s', (_, makePlace) => {
    it('is still current after a move', async () => {
      const element = await show();
      const counter = element.controller.value;
      makePlace().append(element);
      await change(() => (counter.count = 5));
      expect(element.shown).toEqual(['5', '5', true]);
      expect(counter.log).toEqual(['activate', 'deactivate', 'activate']);
    });

    it('follows nothing while detached, and catches up with no render', async () => {
      const element = await show();
      const counter = element.controller.value;
      const place = makePlace();
      const renders = vi.spyOn(element, 'render');
      element.remove();
      await change(() => (counter.count = 5));
      expect([counter.active, observersOfStore()]).toEqual([false, 0]);
      expect(element.shown).toEqual(['0', '0', false]);

      await settle(() => place.append(element));
      expect([counter.active, ...element.shown]).toEqual([true, '5', '5', true]);
      await change(() => (counter.count = 1));
      element.shadowRoot.querySelector('button').click();
      expect(counter.count).toBe(5);
      expect(renders).not.toHaveBeenCalled();
    });
  });

  it('is current when cache() brings a template back', async () => {
    const element = await show();
    const input = element.shadowRoot.querySelector('input');
    await settle(() => (element.hidden = true));
    await change(() => (element.controller.value.count = 5));
    expect(observersOfStore()).toBe(0);

    await settle(() => (element.hidden = false));
    expect(element.shown).toEqual(['5', '5', true]);
    await settle(() => fireEvent.input(input, { target: { value: '2' } }));
    expect(element.shown).toEqual(['2', '2', false]);
  });

  it('stays inactive if it is detached before its first render', async () => {
    const element = box().appendChild(new CounterView());
    await settle(() => element.remove());
    const counter = element.controller.value;
    expect([counter.log, observersOfStore()]).toEqual([[], 0]);
    await change(() => (counter.count = 5));
    await settle(() => box().append(element));
    expect([counter.log, element.shown]).toEqual([['activate'], ['5', '5', true]]);
  });

  it('is freed when dropped, even if its view model holds it', async () => {
    const refs = [];
    await (async () => {
      const element = noting(refs, await show());
      Object.assign(element.controller.value, { held: element });
      element.remove();
    })();
    const control = await show();
    expect(await retainersOf(refs)).toEqual([]);
    await settle(() => ticked.emit());
    expect(control.shown).toEqual(['1', '1', false]);
  });

  it('has its view model disposed at collection, if something else holds that', async () => {
    const [dropped, kept] = [new Counter(), new Counter()];
    await show(() => dropped).then((element) => element.remove());
    await show(() => kept);
    await collectGarbage();
    expect([dropped.disposed, kept.disposed]).toEqual([true, false]);
  });

  it('lets a run finish when its element is collected, and disposes the view model after that', async () => {
    const [counter, elements] = [new Counter(), []];
    const finish = [];
    const save = new AsyncCommand(counter, () => new Promise((done) => finish.push(done)));
    await show(() => counter).then((element) => noting(elements, element).remove());
    const outcome = save.execute();
    expect(await retainersOf(elements)).toEqual([]);
    expect([save.isRunning, counter.disposed]).toEqual([true, false]);
    finish[0]('saved');
    expect(await outcome).toEqual({ status: 'completed', value: 'saved' });
    await expect.poll(() => counter.disposed, { timeout: 30_000 }).toBe(true);
  });

  it('leaves a plain view model subscribed when its element is collected, but not when it is released', async () => {
    const listener = () => {
      const plain = observable({ count: 0, total: 0, add: new Counter().add });
      ticked.on(plain, () => runInAction(() => plain.count++));
      return plain as unknown as Counter;
    };
    const [ofCollected, ofReleased, elements] = [listener(), listener(), []];
    await show(() => ofCollected).then((element) => noting(elements, element).remove());
    release(await show(() => ofReleased));
    expect(await retainersOf(elements)).toEqual([]);
    ticked.emit();
    expect([ofCollected.count, ofReleased.count]).toEqual([1, 0]);
  });

  it('gets a new view model if it comes back after release', async () => {
    const element = await show();
    const first = element.controller.value;
    await settle(() => ticked.emit());
    element.remove();
    release(element);
    expect(element.controller.value.disposed).toBe(true);

    await settle(() => box().append(element));
    expect(element.controller.value).not.toBe(first);
    expect([element.controller.value.active, ...element.shown]).toEqual([true, '0', '0', false]);
  });
});

it('frees a rendered container that is dropped, though Lit still takes it for connected', async () => {
  const [counter, refs, control] = [new Counter(), [], box()];
  await settle(() => {
    const container = noting(refs, box());
    render(counterTemplate(counter), container);
    container.remove();
  });
  render(counterTemplate(counter), control);
  expect(await retainersOf(refs)).toEqual([]);
  await settle(() => ticked.emit());
  expect(control.textContent.trim()).toBe('1');
  render(nothing, control);
});

it('frees a dropped form whose markup is followed', async () => {
  const [dropped, kept, counter] = [[], [], new Counter()];
  const draw = (refs) => {
    const page = box();
    const add = command(counter.add, { parameter: () => 1 });
    render(html`<form ${add}><input type="radio" ${field(counter, 'count')} /></form>`, page);
    noting(refs, page.firstElementChild);
    return page;
  };
  await settle(() => draw(dropped).remove());
  await settle(() => draw(kept));
  expect(await retainersOf(dropped)).toEqual([]);
  expect([kept[0].deref().isConnected, counter.disposed]).toEqual([true, false]);
});

describe('observed', () => {
  it('works in attributes and properties, and writes once for many changes', async () => {
    const [state, page] = [observable({ a: 1 }), box()];
    const read = vi.fn(() => state.a);
    const big = observed(() => state.a > 1);
    render(html`<p class="a${observed(read)}" .big=${big} ?hidden=${big}></p>`, page);
    await settle(() => [2, 3].forEach((a) => runInAction(() => (state.a = a))));
    expect(page.firstElementChild).toMatchObject({ className: 'a3', big: true, hidden: true });
    expect(read).toHaveBeenCalledTimes(2);
  });

  it('renders a list that read returns, and one that goes through repeat()', async () => {
    const [list, page] = [observable(['a']), box()];
    const rows = observed(() => repeat([...list], String, (item) => html`<i>${item}</i>`));
    render(html`${observed(() => list)}${rows}`, page);
    const first = page.querySelector('i');
    await change(() => list.unshift('b'));
    expect(page.textContent).toBe('baba');
    expect(page.lastElementChild).toBe(first);
  });

  it('follows the read of the latest render, and none once it is replaced', async () => {
    const [state, page] = [observable({ a: 'a', b: 'b' }), box()];
    const view = (value) => render(html`<p>${value}</p>`, page);
    view(observed(() => state.a));
    view(observed(() => state.b));
    await change(() => Object.assign(state, { a: 'A', b: 'B' }));
    expect(page.textContent).toBe('B');
    await change(() => {
      state.b = 'late';
      queueMicrotask(() => view('plain'));
    });
    await change(() => (state.b = 'later'));
    expect(page.textContent).toBe('plain');
  });

  it('lets an outer directive remove an inner one before that reads what is gone', async () => {
    const [state, page] = [observable({ user: { name: 'Ann' }, known: true }), box()];
    const name = () => html`<b>${observed(() => state.user.name)}</b>`;
    render(html`${observed(() => (state.known ? name() : 'Nobody'))}`, page);
    await change(() => Object.assign(state, { user: null, known: false }));
    expect(page.textContent).toBe('Nobody');
  });

  it('reports an error of read, lets the others render, and recovers', async () => {
    const [state, page] = [observable({ user: { name: 'Ann' } }), box()];
    render(html`${observed(() => state.user.name)} ${observed(() => !!state.user)}`, page);
    await change(() => (state.user = null));
    expect([page.textContent, takeReported()]).toEqual(['Ann false', [expect.any(TypeError)]]);
    await change(() => (state.user = { name: 'Bo' }));
    expect(page.textContent).toBe('Bo true');
  });
});

describe('command', () => {
  it('follows a new parameter, and keeps a click during which it renders', () => {
    const [counter, page] = [new Counter(), box()];
    const view = (step) => {
      const add = command(counter.add, { parameter: () => step });
      render(html`<button @click=${() => view(step + 1)} ${add}></button>`, page);
    };
    view(0);
    expect(page.querySelector('button').disabled).toBe(true);
    view(1);
    page.querySelector('button').click();
    expect(counter.count).toBe(2);
  });

  it('disables the submit buttons of a form that come from nested templates', async () => {
    const [state, page, run] = [observable({ ready: false }), box(), vi.fn()];
    const save = new RelayCommand({}, run, { canExecute: () => state.ready });
    await settle(() =>
      render(html`<form ${command(save)}>${html`<button></button>`}</form>`, page),
    );
    expect(page.querySelector('button').disabled).toBe(true);
    await change(() => (state.ready = true));
    page.querySelector('button').click();
    expect(run).toHaveBeenCalledOnce();
  });

  it('disables a submit button that stands after its form', async () => {
    const [page, add] = [box(), command(new Counter().add, { parameter: () => 0 })];
    const button = html`<button form="order"></button>`;
    await settle(() =>
      render(
        html`<form id="order" ${add}></form>
          ${button}`,
        page,
      ),
    );
    expect(page.querySelector('button').disabled).toBe(true);
  });

  it('disables a submit button that comes with no render of its form', async () => {
    const [page, more] = [box(), observable.box(false)];
    const button = observed(() => (more.get() ? html`<button></button>` : nothing));
    const view = (part) => render(html`<form ${part}>${button}</form>`, page);
    await settle(() => view(command(new Counter().add, { parameter: () => 0 })));
    await change(() => more.set(true));
    expect(page.querySelector('button').disabled).toBe(true);
  });

  it('lets go of an element when the directive is taken off it', () => {
    const [counter, page] = [new Counter(), box()];
    const view = (part) => render(html`<button ${part}></button>`, page);
    view(command(counter.add, { fromEvent: ({ type }) => type.length }));
    page.querySelector('button').click();
    view(nothing);
    page.querySelector('button').click();
    expect(counter.count).toBe('click'.length);
  });
});

describe('field', () => {
  it('keeps an edit across a render, and moves to a new model', () => {
    const [first, second, page] = [observable({ n: 1 }), observable({ n: 2000 }), box()];
    const options = () => ({ on: 'change', converter: converters.number }) as const;
    const view = (model) => render(html`<input lang="en" ${field(model, 'n', options())} />`, page);
    view(first);
    const input = page.querySelector('input');
    fireEvent.input(input, { target: { value: '1,500' } });
    view(first);
    fireEvent.change(input);
    view(second);
    expect([first.n, input.value]).toEqual([1500, '2,000']);
  });

  it('checks the radio whose value Lit sets after the directive, or changes', async () => {
    const [page, order] = [box(), observable({ size: 'large' })];
    const radio = (size) => html`<input type="radio" ${field(order, 'size')} .value=${size} />`;
    const checked = async (sizes) => {
      await settle(() => render(sizes.map(radio), page));
      return [...page.querySelectorAll('input')].map((it) => it.checked);
    };
    expect(await checked(['small', 'large'])).toEqual([false, true]);
    expect(await checked(['large', 'huge'])).toEqual([true, false]);
  });

  it('shows the value of a range whose limit Lit sets after the directive', async () => {
    const [page, model] = [box(), observable({ size: 500 })];
    await settle(() =>
      render(html`<input type="range" ${field(model, 'size')} max=${900} />`, page),
    );
    expect(page.querySelector('input').value).toBe('500');
  });

  it('binds a checkbox whose type is set before the directive', () => {
    const [page, model] = [box(), observable({ agreed: true })];
    render(html`<input type=${'checkbox'} ${field(model, 'agreed')} />`, page);
    page.querySelector('input').click();
    expect(model.agreed).toBe(false);
  });

  it('picks an option that Lit renders after it has bound the select', async () => {
    const [model, page] = [observable({ size: 'M' }), box()];
    const options = ['S', 'M'].map((size) => html`<option>${size}</option>`);
    await settle(() =>
      render(
        html`<select ${field(model, 'size')}>
          ${options}
        </select>`,
        page,
      ),
    );
    expect(page.querySelector('select').value).toBe('M');
  });
});

describe('bad input', () => {
  const model = observable({ name: '' });
  const validation = new Validation(model, rules({}));

  it.each([
    [() => new ViewModelController({} as never, () => model), 'outside-component', /^host must/],
    [
      () => new ViewModelController(new CounterView(), model as never),
      'invalid-handler',
      /^create/,
    ],
    [() => observed('text' as never), 'invalid-handler', /^read must be a function/],
    [() => html`<a ${command({} as never)}></a>`, 'invalid-command', /execute and canExecute/],
    [() => html`<a ${command(undefined)}></a>`, 'invalid-command', /got undefined/],
    [() => html`<a @click=${command(new Counter().add)}></a>`, 'invalid-binding', /^command\(\)/],
    [() => html`<input .value=${field(model, 'name')} />`, 'invalid-binding', /^field\(\) must/],
    [() => html`<input ${field(model, 'name', validation as never)} />`, 'invalid-option', /{ val/],
  ])('refuses mistake %#', (mistake, code, text) => {
    expect(() => render(mistake(), box())).toThrow(withCode(code, text));
  });
});
