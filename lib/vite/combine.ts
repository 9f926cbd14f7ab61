import type { Plugin, UserConfig } from 'vite';

type HookOf<K extends keyof Plugin> = Extract<Plugin[K], (...args: never[]) => unknown>;
type Hook = (this: unknown, ...args: unknown[]) => unknown;

/** The hooks that every part gets in turn, and whose results mean nothing. */
const notices = [
  'configResolved',
  'configureServer',
  'buildStart',
  'buildEnd',
  'closeBundle',
] as const;
/** The hooks where the first part that answers decides. */
const questions = ['resolveId', 'load', 'hotUpdate'] as const;

type HookName = (typeof notices)[number] | (typeof questions)[number] | 'config' | 'transform';

/** A part of the plugin. Its hooks are plain functions. */
export type Part = { [K in HookName]?: HookOf<K> };

/**
 * Makes one plugin of several parts, so that `weakbind()` fits wherever a `Plugin` does. Their
 * configurations are merged, and each `transform` gets the code of the one before. A `transform`
 * must keep each line where it is, since it gives no source map.
 */
export function combine(parts: readonly Part[]): Part {
  const hooksOf = (name: HookName): Hook[] => parts.flatMap((part) => (part[name] as Hook) ?? []);
  const combined: { [K in HookName]?: Hook } = {
    async config(...args) {
      const { mergeConfig } = await import('vite');
      let config: UserConfig = {};
      for (const hook of hooksOf('config')) {
        config = mergeConfig(config, (await hook.apply(this, args)) ?? {});
      }
      return config;
    },
    async transform(original, ...args) {
      let code = original;
      for (const hook of hooksOf('transform')) {
        const result = (await hook.call(this, code, ...args)) as { code?: string } | string | null;
        code = (typeof result === 'string' ? result : result?.code) ?? code;
      }
      return code === original ? undefined : { code, map: null };
    },
  };
  for (const name of [...notices, ...questions]) {
    const isQuestion = questions.some((it) => it === name);
    combined[name] = async function (...args) {
      for (const hook of hooksOf(name)) {
        const answer = await hook.apply(this, args);
        if (isQuestion && answer != null) return answer;
      }
      return undefined;
    };
  }
  return combined as Part;
}
