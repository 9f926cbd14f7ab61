// @vitest-environment jsdom
import { act, cleanup, render } from '@testing-library/react';
import { expect, it } from 'vitest';
import { expectCollected } from 'weakbind/testing';
import { observer } from 'mobx-react-lite';
import { createPortal } from 'react-dom';
import { useField, useViewModel } from 'weakbind/react';
import { Editor } from '../editor.js';
import { describeNoLeaks } from '../no-leaks.js';

const Form = observer(function Form({ leaks }) {
  const editor = useViewModel(() => new Editor(leaks));
  const name = useField(editor, 'name', editor.validation);
  const save = (event) => {
    event.preventDefault();
    editor.save.execute();
  };
  return (
    <form onSubmit={save}>
      <h1>{editor.title}</h1>
      {['name'].map((key) => (
        <input key={key} {...name.inputProps} title={editor.status} />
      ))}
      <button>Save</button>
    </form>
  );
});

describeNoLeaks('React', (leaks) => render(<Form leaks={leaks} />).unmount);

describeNoLeaks("React, in a dialog's portal, under StrictMode", (leaks) => {
  render(
    createPortal(
      <dialog open>
        <Form leaks={leaks} />
      </dialog>,
      document.body,
    ),
    { reactStrictMode: true },
  );
  return cleanup;
});

it('frees the first view model after its deps change, or says that mobx-react-lite holds it', async () => {
  const Page = observer(({ id, onMade }) => {
    const editor = useViewModel(() => onMade(new Editor()), [id]);
    return <input {...useField(editor, 'name').inputProps} title={`${editor.title}`} />;
  });
  const outcome = (keyOf) =>
    expectCollected(async () => {
      const made = [];
      const onMade = (editor) => (made.push(new WeakRef(editor)), editor);
      const { rerender } = render(<Page key={keyOf(1)} id={1} onMade={onMade} />);
      // React keeps the render before the last.
      for (const id of [2, 2, 2])
        await act(async () =>
          rerender(<Page key={keyOf(id)} id={id} onMade={onMade} again={{}} />),
        );
      return made[0];
    }).then(
      () => 'freed',
      ({ message }) => message,
    );
  expect(await outcome(() => 'same')).toMatch(/^freed$|mobx-react-lite holds it/);
  expect(await outcome((id) => id)).toBe('freed');
  cleanup();
});
