// What a page that binds a template must download, with weakbind and with its peers.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { printTable, round } from './statistics.js';

const checkout = resolve(import.meta.dirname, '../..');
const versionOf = (name) =>
  JSON.parse(readFileSync(`${checkout}/node_modules/${name}/package.json`, 'utf8')).version;

const mounting = `export { AsyncCommand, listen, makeViewModel } from '${checkout}/dist/index.js';
  export { mount } from '${checkout}/dist/dom.js';`;
const entries = {
  '`weakbind/events`': `export * from '${checkout}/dist/events.js';`,
  [`\`mount\`, a view model and a command, with MobX ${versionOf('mobx')}`]: mounting,
  [`Knockout ${versionOf('knockout')}`]: "export { default } from 'knockout';",
  [`Alpine ${versionOf('alpinejs')}`]: "export { default } from 'alpinejs';",
  [`Vue ${versionOf('vue')}, with templates compiled ahead`]:
    "export { computed, createApp, createElementBlock, reactive, renderList, vModelText } from 'vue';",
  [`Vue ${versionOf('vue')}, with templates in the page`]:
    "export { computed, createApp, reactive } from 'vue/dist/vue.esm-bundler.js';",
};

async function gzippedSize(code) {
  const entry = `${checkout}/entry.js`;
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    root: checkout,
    plugins: [
      {
        name: 'entry',
        resolveId: (id) => (id === entry ? id : null),
        load: (id) => (id === entry ? code : null),
      },
    ],
    build: { write: false, rollupOptions: { input: entry, preserveEntrySignatures: 'strict' } },
  });
  return gzipSync(output[0].code, { level: 9 }).length;
}

export async function sizes() {
  const rows = [];
  for (const [name, code] of Object.entries(entries))
    rows.push([name, round((await gzippedSize(code)) / 1000)]);
  printTable('Bundled by Vite for production, and gzipped', ['Imports', 'kB'], rows);
}
