import { expect, it } from 'vitest';
import { listen, release } from 'weakbind/events';
import { takeReported } from '../support/reported.js';

it("ends quietly on a target that has lost its methods, as a test runner's window does", () => {
  const [owner, window] = [{}, { addEventListener() {}, removeEventListener() {} }];
  const subscription = listen(owner, window, 'resize', () => {});
  delete window.addEventListener;
  delete window.removeEventListener;
  release(owner);
  expect([subscription.closed, takeReported()]).toEqual([true, []]);
});
