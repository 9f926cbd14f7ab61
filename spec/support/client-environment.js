/** Compiles modules as for a browser, and gives no DOM. */
export default {
  name: 'client',
  viteEnvironment: 'client',
  setup: () => ({ teardown() {} }),
};
