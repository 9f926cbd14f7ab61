/** Compiles modules as for a browser, and leaves it to `start-dom.ts` whether there is a DOM. */
export default {
  name: 'client',
  viteEnvironment: 'client',
  setup: () => ({ teardown() {} }),
};
