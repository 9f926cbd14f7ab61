import { dirname, extname, join } from 'node:path';
import type { IndexHtmlTransform, ResolvedConfig, Rollup } from 'vite';
import { checkOptions, refuse } from '../support/arguments.js';
import { suggest } from '../support/suggest.js';
import type { Part } from './combine.js';
import { everything, linkNames, needsOfMarkup, needsOfName } from './link-needs.js';
import { needsOfScript, type Need } from './link-needs.js';
import type { LinkOptions } from './options.js';

const prefix = 'virtual:weakbind/link/';

/** For each table, the module that has a part, and its export there. */
const sources: Record<string, (name: string) => [module: string, name: string]> = {
  kinds: (name) => ['template/kinds/built-in', `${name}Kind`],
  converters: (name) => ['converters/built-in', `${name}Converter`],
  controls: (name) => ['forms/control-parts', `${name}Part`],
  syntax: (name) => ['template/syntax-parts', name],
};

/** Puts `dom/linked` in the place of `dom/built-in`, and has each module import the parts that its markup needs. */
export function linking(options: LinkOptions): Part {
  const included = includedBy(options);
  let root = '';
  let found: Promise<Library | undefined> | undefined;
  const libraryOf = (context: Rollup.PluginContext): Promise<Library | undefined> =>
    (found ??= findLibrary(context, root));

  return {
    // Bundled ahead, the package would have no module to replace.
    config: () => ({ optimizeDeps: { exclude: ['weakbind'] } }),
    async configResolved(config) {
      root = config.root;
      if (config.command === 'serve') await bundlePeersAhead(config);
    },
    resolveId: (id) => (id.startsWith(prefix) ? { id: `\0${id}`, moduleSideEffects: true } : null),
    async load(id, options) {
      const isPart = id.startsWith(`\0${prefix}`);
      const library = (isPart || id.includes('/dom/built-in.')) && (await libraryOf(this));
      if (!library || options?.ssr) return isPart ? '' : null;
      const linked = JSON.stringify(library.module('linked'));
      if (!isPart) {
        if (withoutQuery(id) !== library.module('built-in')) return null;
        // No mere re-export, which a bundler would go past, and so miss the imports.
        return `${importsOf(included)}import { builtIn as linked } from ${linked};
export const builtIn = linked;`;
      }
      const [table, name] = id.slice(prefix.length + 1).split('/') as [string, string];
      const [module, exported] = sources[table]!(name);
      return `import { link } from ${linked};
import { ${exported} } from ${JSON.stringify(library.module(module))};
link('${table}', '${name}', ${exported});`;
    },
    async transform(code, id, options) {
      // A minifier sees that nothing assigns the flag only within one chunk. A constant reaches all.
      if (id.endsWith('/support/explanations.js') && (await libraryOf(this))?.isProduction)
        return code.replace('let explains', 'const explains').replace('explains = true;', '');
      if (options?.ssr || !/data-bind|dataset\.bind|\bbindings\b/i.test(code)) return null;
      const library = await libraryOf(this);
      if (!library || id.startsWith(library.folder)) return null;
      let needs: Need[];
      try {
        needs = needsOfScript(this.parse(code));
      } catch {
        // A style sheet, which no import can be added to.
        return null;
      }
      return needs.length ? `${code}\n${importsOf(needs)}` : null;
    },
  };
}

/** Does the same for a page. */
export const linkPage: IndexHtmlTransform = {
  order: 'pre',
  handler(html) {
    const children = importsOf(needsOfMarkup(html));
    return children ? [{ tag: 'script', attrs: { type: 'module' }, children }] : [];
  },
};

/** The source of an object with a function for each part, which links it into a running page. */
export function lateImports(): string {
  return `{${[...new Set(everything)].map((need) => `'${need}': () => import('${prefix}${need}')`).join()}}`;
}

/**
 * Vite's scan stays out of a package that is excluded. What only weakbind imports would then be served
 * as it is, and the page would get a second MobX or Lit beside the one that Vite bundles for the app.
 */
async function bundlePeersAhead(config: ResolvedConfig): Promise<void> {
  const options = config.environments?.client?.optimizeDeps ?? config.optimizeDeps;
  if (options.noDiscovery) return;
  for (const name of ['mobx', 'lit/directive.js', 'lit/async-directive.js']) {
    if (options.exclude?.includes(name.split('/')[0]!)) continue;
    const isInstalled = (await config.createResolver()(name))?.includes('/node_modules/');
    if (isInstalled) options.include = [...(options.include ?? []), name];
  }
}

function importsOf(needs: Need[]): string {
  return [...new Set(needs)].map((need) => `import '${prefix}${need}';`).join('');
}

function includedBy(options: LinkOptions): Need[] {
  checkOptions(options, {}, 'link');
  const { include = [] } = options;
  if (!Array.isArray(include)) refuse('invalid-option', 'link.include', 'an array', include);
  return include.flatMap((name: string) => {
    if (linkNames.includes(name)) return needsOfName(name);
    const remedy = `${suggest(String(name), linkNames)} Your own need no linking.`;
    const expected = 'a built-in binding or converter';
    return refuse('invalid-option', 'A name in link.include', expected, name, remedy);
  });
}

/** The app's own copy of weakbind. */
interface Library {
  readonly folder: string;
  readonly isProduction: boolean;
  /** The path of a module in `dom`. */
  module(name: string): string;
}

async function findLibrary(
  context: Rollup.PluginContext,
  root: string,
): Promise<Library | undefined> {
  const resolved = await context.resolve('weakbind/dom', join(root, 'index.html'));
  if (!resolved || resolved.external) return undefined;
  const entry = withoutQuery(resolved.id);
  const folder = `${dirname(entry).replace(/\/production$/, '')}/`;
  const isProduction = dirname(entry).endsWith('/production');
  return { folder, isProduction, module: (name) => `${folder}dom/${name}${extname(entry)}` };
}

function withoutQuery(id: string): string {
  return id.replace(/\?.*/, '');
}
