// Ordinary tests of one form, written as each framework's Testing Library has people write them.
import { screen } from '@testing-library/dom';
import userEvent from '@testing-library/user-event';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { expectNoLeaks } from 'weakbind/testing';
import { openEditors } from './editor.js';

/** `render` shows an `Editor(leaks)`, with a heading, an input and a Save button, and gives what unmounts it. */
export function describeNoLeaks(
  name: string,
  render: (leaks: boolean) => (() => unknown) | Promise<() => unknown>,
) {
  async function fillIn(user, { leaks = false, save = true } = {}) {
    const unmount = await render(leaks);
    await user.type(await screen.findByRole('textbox'), save ? 'Ada{Enter}' : 'Ada');
    if (save) await screen.findByText('Ann: Saved Ada');
    expect(document.activeElement).toBe(screen.getByRole('textbox'));
    await unmount();
  }

  describe(`expectNoLeaks under ${name}`, () => {
    it('passes a correct form that has the focus in it', async () => {
      await expectNoLeaks(() => fillIn(userEvent.setup()));
    });

    it('passes it with a user who outlives the form', async () => {
      const user = userEvent.setup();
      await expectNoLeaks(() => fillIn(user));
      await user.click(document.body);
    });

    it('passes it after Tab and a click, by the direct functions of user-event', async () => {
      await expectNoLeaks(async () => {
        const unmount = await render(false);
        await userEvent.tab();
        await userEvent.keyboard('Ada');
        await userEvent.click(screen.getByRole('button'));
        await screen.findByText('Ann: Saved Ada');
        await unmount();
      });
    });

    it('passes it under fake timers', async () => {
      vi.useFakeTimers({ shouldAdvanceTime: true });
      await expectNoLeaks(() =>
        fillIn(userEvent.setup({ advanceTimers: vi.advanceTimersByTime }), { save: false }),
      );
    });

    it('fails it with a planted leak, and names the holder', async () => {
      onTestFinished(() => openEditors.clear());
      const user = userEvent.setup();
      await expect(expectNoLeaks(() => fillIn(user, { leaks: true }))).rejects.toThrow(
        /^Editor was not collected.*editor\.ts → openEditors \(Set\) → Editor\n/s,
      );
    });
  });
}
