import { act, cleanup, render } from '@testing-library/react';
import { makeAutoObservable, Reaction } from 'mobx';
import { createElement, useReducer, useState } from 'react';
import { afterEach, expect, test } from 'vitest';
import { mustAsync, required, rules, Validation } from 'weakbind/validation';

afterEach(cleanup);

/** Tracks a render as MobX's React bindings do. Those are tied to one major version of MobX. */
function useTracked(read) {
  const [, renderAgain] = useReducer((count) => count + 1, 0);
  const [reaction] = useState(() => new Reaction('render', renderAgain));
  let value;
  reaction.track(() => (value = read()));
  return value;
}

test('a first read inside a React render is right at once, and the view follows', async () => {
  const formRules = rules({ name: [required()], code: [mustAsync(async () => true)] });
  class Form {
    name = '';
    validation = new Validation(this, formRules);
    constructor() {
      makeAutoObservable(this);
    }
    rename(name) {
      this.name = name;
    }
  }
  const form = new Form();
  const renders = [];
  function Summary() {
    const { validation } = form;
    const text = useTracked(() => `${validation.issues.length} ${validation.isPending}`);
    renders.push(text);
    return text;
  }

  const { container } = render(createElement(Summary));
  expect(renders[0]).toBe('1 true');
  await act(async () => form.rename('Ann'));
  expect(container.textContent).toBe('0 false');
});
