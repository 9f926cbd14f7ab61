// These functions are sent to the page as text, so each uses nothing from outside itself.

/** WebDriver reports no errors and no console, so the page keeps a list for the test to take. */
export function recordProblems() {
  if (window.webkitProblems) return;
  const problems = [];
  Object.defineProperty(window, 'webkitProblems', { value: problems });
  const record = (type, text) => problems.push({ type, text });

  addEventListener('error', (event) => {
    // A later listener may still mark the error as handled.
    setTimeout(
      () => event.defaultPrevented || record('pageerror', event.error?.message ?? event.message),
    );
  });
  addEventListener('unhandledrejection', ({ reason }) =>
    record('pageerror', reason?.message ?? String(reason)),
  );
  addEventListener('securitypolicyviolation', ({ violatedDirective }) =>
    record('error', `The page broke its policy: ${violatedDirective}`),
  );
  for (const [method, type] of Object.entries({ error: 'error', warn: 'warning' })) {
    console[method] = (...values) => void record(type, values.map(String).join(' '));
  }
}

/** Makes JSON of a value, and marks what JSON would lose. */
export function encode(value) {
  return JSON.stringify([value], function (key, item) {
    const original = this[key];
    if (original === undefined) return { $type: 'undefined' };
    if (original instanceof Date) return { $type: 'Date', text: String(original.getTime()) };
    if (original instanceof Error) return { $type: 'Error', text: original.message };
    if (typeof item === 'bigint') return { $type: 'bigint', text: String(item) };
    if (Object.is(item, -0)) return { $type: 'number', text: '-0' };
    if (typeof item === 'number' && !isFinite(item)) return { $type: 'number', text: String(item) };
    return item;
  });
}

export function decode(json) {
  const makers = {
    undefined: () => undefined,
    Date: (text) => new Date(Number(text)),
    Error: (text) => new Error(text),
    bigint: BigInt,
    number: Number,
  };
  function revive(item) {
    if (typeof item !== 'object' || item === null) return item;
    if (item.$type) return makers[item.$type](item.text);
    for (const key of Object.keys(item)) item[key] = revive(item[key]);
    return item;
  }
  return revive(JSON.parse(json))[0];
}

/** The elements that a chain of steps leads to. As in Playwright, selectors see into open shadow trees. */
export function findAll(steps) {
  function query(root, selector) {
    const hosts = [root, ...root.querySelectorAll('*')].filter((element) => element.shadowRoot);
    const inShadows = hosts.flatMap((host) => query(host.shadowRoot, selector));
    return [...root.querySelectorAll(selector), ...inShadows];
  }
  let found = [document];
  for (const { selector, hasText, index } of steps) {
    if (selector) found = [...new Set(found.flatMap((root) => query(root, selector)))];
    if (hasText)
      found = found.filter((element) =>
        element.textContent.toLowerCase().includes(hasText.toLowerCase()),
      );
    if (index !== undefined) found = found.at(index) ? [found.at(index)] : [];
  }
  return found;
}

/** WebKit has no `gc()`. This allocates until most of ten markers have been collected. */
export async function allocateUntilCollected() {
  const nextTask = () => new Promise((resolve) => setTimeout(resolve));
  let collected = 0;
  const registry = new FinalizationRegistry(() => collected++);
  // What the last task made or read through a WeakRef is alive until that task ends.
  await nextTask();
  Array.from({ length: 10 }).forEach(() => registry.register({}));
  for (let buffers = 0; collected < 6; buffers++) {
    if (buffers === 2000) throw new Error('WebKit collected nothing in 32 GB of allocations.');
    await nextTask();
    new ArrayBuffer(16 * 2 ** 20);
  }
  // A registry that is itself collected calls nobody: this use keeps it until now.
  registry.unregister(registry);
  await nextTask();
}
