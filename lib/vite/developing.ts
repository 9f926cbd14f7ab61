import { existsSync } from 'node:fs';
import type { EnvironmentModuleNode, ResolvedConfig } from 'vite';
import { scriptFile } from '../check/find-files.js';
import { readSource } from '../check/source-text.js';
import { positionIn } from '../support/position.js';
import { sameItems } from '../support/same-items.js';
import type { Part } from './combine.js';
import { needsOfMarkup } from './link-needs.js';
import { lateImports } from './link.js';
import type { WeakbindPluginOptions } from './options.js';
import {
  brokenLiteral,
  hasSameCode,
  readVersion,
  wrapLiterals,
  type Version,
} from './template-edits.js';

const clientName = 'virtual:weakbind/client';
const clientId = `\0${clientName}`;
const devtoolsEntry = 'weakbind/devtools';
const editEvent = 'weakbind:templates';

/** An import of an entry that needs MobX, as the devtools do. An app may have only the events. */
const importsWeakbind =
  /(^|;)\s*(import|export|\})[^'"`;\n]*\bfrom\s*['"]weakbind(\/(dom|router|react|vue|lit|svelte|angular))?['"]/m;
const styleSheet = /\.(css|less|s[ac]ss|styl|pcss|postcss)($|\?)/;

/** A script that pages have loaded. Its literals keep their ids for as long as each edit is sent to them. */
interface Served {
  readonly id: number;
  version: Version;
}

/**
 * The part of the plugin for `vite dev`: hot templates, and with `devtools`, the leak watcher and
 * `weakbind.inspect`. Each script that uses weakbind imports them, so they start before it does,
 * whoever serves the page's HTML.
 */
export function developing({ devtools = true, link }: WeakbindPluginOptions): Part {
  const served = new Map<string, Served>();
  let lastId = 0;
  let isServing = false;

  /** Has the page track a script's literals, if they are those of its file. */
  function track(path: string, code: string): string {
    if (!/\bhtml\b/.test(code) || !existsSync(path)) return code;
    const version = readVersion(readSource(path));
    const compiled = readVersion({ path, text: code });
    const markupOf = ({ literals }: Version): string[] => literals.map((it) => it.markup);
    const earlier = served.get(path);
    served.delete(path);
    if (!version.literals.length || !sameItems(markupOf(version), markupOf(compiled))) return code;
    const id = earlier?.version.text === version.text ? earlier.id : ++lastId;
    served.set(path, { id, version });
    return wrapLiterals(compiled, (at) => `__weakbind.track('${id}:${at}', `);
  }

  return {
    async configResolved(config) {
      isServing = config.command === 'serve';
      if (isServing) await bundleAheadWithTheRest(config);
    },
    resolveId: (id) => (id === clientName ? clientId : undefined),
    load: (id) => (id === clientId ? clientCode(devtools, !!link) : undefined),

    async transform(code, id, options) {
      if (!isServing || options?.ssr || !scriptFile.test(id) || id.includes('/node_modules/'))
        return;
      if (!importsWeakbind.test(code)) return;
      // An alias may lead to some entries and not to this one.
      if (!(await this.resolve(devtoolsEntry, clientId))) return;
      return `${track(id, code)}\nimport __weakbind from '${clientName}';\n`;
    },

    async hotUpdate({ type, file, modules, read }) {
      const script = served.get(file);
      if (!script || type !== 'update' || this.environment.name !== 'client') return;
      const { hot } = this.environment;
      const before = script.version;
      const after = readVersion({ path: file, text: (await read()).replace(/^\uFEFF/, '') });
      const broken = brokenLiteral(before, after);
      if (!broken && !hasSameCode(before, after)) return void served.delete(file);

      // This closes the overlay. And Vite reloads a page whose first update finds the overlay open.
      hot.send({ type: 'update', updates: [] });
      if (broken) {
        const message =
          'html takes no ${values}, and ends at a backtick. Show values with data-bind, and write a backtick as &#96;.';
        const loc = { file, ...positionIn(after.text, broken.tagAt) };
        hot.send({ type: 'error', err: { plugin: 'weakbind', message, stack: '', loc } });
        return [];
      }
      script.version = after;
      const edits = after.literals.flatMap(({ markup }, at) =>
        markup === before.literals[at]!.markup ? [] : [[`${script.id}:${at}`, markup] as const],
      );
      const needs = link ? edits.flatMap(([, markup]) => needsOfMarkup(markup)) : [];
      hot.send(editEvent, { edits: Object.fromEntries(edits), needs });
      return modules.flatMap((it) => (it.id === file ? styleSheetsOver(it) : it));
    },
  };
}

/**
 * Vite's scan cannot see the import of the devtools. Found late, they reload the page, and bundled
 * apart from the other entries, they would watch a second copy of weakbind.
 */
async function bundleAheadWithTheRest(config: ResolvedConfig): Promise<void> {
  const options = config.environments?.client?.optimizeDeps ?? config.optimizeDeps;
  const { include = [], exclude = [], noDiscovery } = options;
  const isEntry = (name: string): boolean => /^weakbind(\/|$)/.test(name);
  const isFound =
    !noDiscovery &&
    !exclude.some(isEntry) &&
    (await config.createResolver()(devtoolsEntry))?.includes('/node_modules/');
  if (isFound || include.some(isEntry)) options.include = [...include, devtoolsEntry];
}

/** Those that are made from a script, as Tailwind's is from the classes in its markup. */
function styleSheetsOver({ importers }: EnvironmentModuleNode): EnvironmentModuleNode[] {
  return [...importers].filter(({ url }) => styleSheet.test(url));
}

/** An edit waits for the parts that its markup needs, and for the edit before it. */
function clientCode(devtools: boolean, isLinked: boolean): string {
  const tools = `
if (typeof document !== 'undefined') {
  watchLeaks(document);
  globalThis.weakbind ??= { inspect };
}`;
  return `
import { hotTemplates, inspect, watchLeaks } from '${devtoolsEntry}';
const templates = hotTemplates();
const parts = ${isLinked ? lateImports() : '{}'};
let last;
import.meta.hot?.on('${editEvent}', ({ edits, needs }) => {
  const linked = Promise.allSettled([last, ...needs.map((need) => parts[need]())]);
  last = linked.then(() => templates.update(edits));
});
export default templates;
${devtools ? tools : ''}
`;
}
