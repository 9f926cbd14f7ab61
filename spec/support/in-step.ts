import { describe, it } from 'vitest';

/**
 * One test for each case, all run in step, so that they share their forced collections. A case waits
 * at each `yield` for the others. What it yields, such as `collectGarbage`, is then called once for all.
 */
export function describeInStep<C>(
  title: string,
  cases: [name: string, value: C][],
  scenario: (value: C) => AsyncGenerator<(() => unknown) | void>,
) {
  let failures: Promise<Map<string, unknown>> | undefined;

  async function runAll() {
    const failed = new Map<string, unknown>();
    const running = new Map(cases.map(([name, value]) => [name, scenario(value)]));
    while (running.size) {
      const wanted = new Set<() => unknown>();
      for (const [name, steps] of running) {
        try {
          const { done, value } = await steps.next();
          if (done) running.delete(name);
          else if (value) wanted.add(value);
        } catch (error) {
          failed.set(name, error);
          running.delete(name);
        }
      }
      for (const shared of wanted) await shared();
    }
    return failed;
  }

  if (!cases.length) return;
  describe(title, () => {
    it.each(cases.map(([name]) => name))('%s', async (name) => {
      const failed = await (failures ??= runAll());
      if (failed.has(name)) throw failed.get(name);
    });
  });
}
