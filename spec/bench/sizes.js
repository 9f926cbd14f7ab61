// What a page that binds a template must download, with weakbind's peers. Its own sizes are in spec/size.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { bundleCode, gzippedSize } from '../size/measure.js';
import { printTable, round } from './statistics.js';

const checkout = resolve(import.meta.dirname, '../..');
const versionOf = (name) =>
  JSON.parse(readFileSync(`${checkout}/node_modules/${name}/package.json`, 'utf8')).version;

const entries = {
  [`Knockout ${versionOf('knockout')}`]: "export { default } from 'knockout';",
  [`Alpine ${versionOf('alpinejs')}`]: "export { default } from 'alpinejs';",
  [`Vue ${versionOf('vue')}, with templates compiled ahead`]:
    "export { computed, createApp, createElementBlock, reactive, renderList, vModelText } from 'vue';",
  [`Vue ${versionOf('vue')}, with templates in the page`]:
    "export { computed, createApp, reactive } from 'vue/dist/vue.esm-bundler.js';",
};

export async function sizes() {
  const rows = [];
  for (const [name, code] of Object.entries(entries))
    rows.push([name, round(gzippedSize(await bundleCode(code)))]);
  printTable('Bundled by Vite for production, and gzipped', ['Imports', 'kB'], rows);
}
