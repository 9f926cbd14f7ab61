import { describe, expect, it, vi } from 'vitest';
import { WeakEvent } from 'weakbind/events';
import { expectCollected } from 'weakbind/testing';
import { failureOf } from '../failure.js';

class Panel {}

describe('a mock', () => {
  it('is blamed when it was the handler of an owner, and mockClear frees that', async () => {
    const handler = vi.fn();
    const heardOnce = () => {
      const [event, panel] = [new WeakEvent(), new Panel()];
      event.on(panel, handler);
      event.emit();
      return panel;
    };
    const { advice } = await failureOf(heardOnce);
    expect(advice).toMatch(
      /^A mock or a spy holds it in mock.contexts.*owner as `this`.*\nCall mockClear/,
    );

    await expectCollected(() => {
      const panel = heardOnce();
      handler.mockClear();
      return panel;
    });
  });

  it('is blamed for an argument', async () => {
    const log = vi.fn();
    const { advice } = await failureOf(() => {
      const panel = new Panel();
      log({ panel });
      return panel;
    });
    expect(advice).toContain('in mock.calls, where it was recorded as an argument');
  });

  it('is not blamed for a list of the user’s that is named as its lists are', async () => {
    const phone = { calls: [] };
    vi.stubGlobal('phone', phone);
    const { advice } = await failureOf(() => {
      phone.calls.push(new Panel());
      return phone.calls[0];
    });
    expect(advice).toMatch(/^Cut one of these references/);
  });
});
