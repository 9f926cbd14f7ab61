import { describe, expect, it, vi } from 'vitest';
import { expectCollected, leakMatchers } from 'weakbind/testing';
import { failureOf } from '../failure.js';

expect.extend(leakMatchers);

class Panel {}

describe('expectCollected', () => {
  it('passes for an object that is dropped, made at once or later', async () => {
    await expect(expectCollected(() => new Panel())).resolves.toBeUndefined();
    await expect(expectCollected(async () => new Panel())).resolves.toBeUndefined();
  });

  it('rejects with the reference to cut, under fake timers too', async () => {
    vi.useFakeTimers();
    vi.stubGlobal('app', {});
    await expect(expectCollected(() => (globalThis.app.last = new Panel()))).rejects.toMatchObject({
      code: 'not-collected',
      message: expect.stringMatching(
        /^Panel was not collected.*global → app \(Object\) → last → Panel.*Cut one/s,
      ),
    });
  });

  it('tells how to end a timer that holds the object', async () => {
    let timer;
    const { advice } = await failureOf(() => {
      const panel = new Panel();
      timer = Number(setInterval(() => panel, 1e6));
      return panel;
    });
    clearInterval(timer);
    expect(advice).toMatch(/^A timer that is still pending holds it.*Clear the timer/s);
  });

  it('passes on the error of create', async () => {
    await expect(expectCollected(() => Promise.reject(new Error('no')))).rejects.toThrow('no');
  });

  it('refuses a create that is no function, or returns no object', async () => {
    await expect(expectCollected(new Panel())).rejects.toThrow('create must be a function');
    await expect(expectCollected(() => {})).rejects.toThrow('Return the object');
  });
});

describe('toBeCollected', () => {
  it('passes for a dropped object, and with not for a held one', async () => {
    const held = new Panel();
    await expect(new WeakRef(new Panel())).toBeCollected();
    await expect(new WeakRef(held)).not.toBeCollected();
    expect(held).toBeInstanceOf(Panel);
  });

  it('fails with not for a dropped object', async () => {
    const check = expect(new WeakRef(new Panel())).not.toBeCollected();
    await expect(check).rejects.toThrow('should have stayed alive');
  });

  it('says so when a variable of the test itself holds the object', async () => {
    const panel = new Panel();
    const check = expect(new WeakRef(panel)).toBeCollected();
    await expect(check).rejects.toThrow(
      /scope of expect-collected.spec.ts → local variable → Panel.*inner function/s,
    );
    expect(panel).toBeInstanceOf(Panel);
  });

  it('refuses anything but a WeakRef, with not too', async () => {
    await expect(expect(new Panel()).toBeCollected()).rejects.toThrow('must be a WeakRef');
    await expect(expect(undefined).not.toBeCollected()).rejects.toThrow('must be a WeakRef');
  });
});
