// Reads from a spec's imports what it needs, so that a new spec runs with no edit to the configuration.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

/** Vitest runs in the root of the checkout. */
const root = process.cwd();

const importPattern = /\b(?:from|import|require)\s*\(?\s*['"]([^'"]+)['"]/g;
const computedImport = /\bimport(\((?!\s*['"])|\.meta\.glob)/;
const domPackage = /^(react-dom|vue|lit|svelte|@angular|@testing-library)\b/;
const domFolder = /^lib\/(dom|virtual|adapters)\//;
const domGlobal =
  /\b(document|window|navigator|location|(local|session)Storage|customElements|requestAnimationFrame|DOMParser|MutationObserver|EventTarget|(HTML|SVG)\w*Element)\b/;

const sources = new Map();

/** The text of a file, the files of the checkout that it imports, and the packages. */
function readSource(path) {
  if (!sources.has(path)) {
    const text = readFileSync(path, 'utf8');
    const source = {
      name: relative(root, path).replaceAll(sep, '/'),
      text,
      files: [],
      packages: [],
    };
    for (const [, specifier] of text.matchAll(importPattern)) {
      if (/^(\.|weakbind\b)/.test(specifier)) source.files.push(...findFile(specifier, path));
      else source.packages.push(specifier);
    }
    sources.set(path, source);
  }
  return sources.get(path);
}

/** The source file of a specifier, in a list that is empty if there is none. */
function findFile(specifier, importer) {
  const path = specifier.startsWith('.')
    ? join(dirname(importer), specifier)
    : join(root, 'lib', `${specifier.split('/')[1] ?? 'index'}.js`);
  const candidates = [path, path.replace(/\.js$/, '.ts'), path.replace(/\.jsx?$/, '.tsx')];
  return candidates.filter((file) => /\.\w+$/.test(file) && existsSync(file)).slice(0, 1);
}

/** A spec, and every file that it imports, directly or not. */
function sourcesOf(spec) {
  const paths = new Set([spec]);
  for (const path of paths) for (const file of readSource(path).files) paths.add(file);
  return [...paths].map(readSource);
}

/** Whether a spec imports MobX, or may: an import whose name is computed could lead anywhere. */
export function needsMobx(spec) {
  return sourcesOf(spec).some(
    ({ text, packages }) =>
      computedImport.test(text) || packages.some((name) => /^mobx\b/.test(name)),
  );
}

/** Whether a spec imports bindings or a framework, or its own code names a global of the DOM. */
export function needsDom(spec) {
  return sourcesOf(spec).some(({ name, text, packages }) => {
    if (packages.some((specifier) => domPackage.test(specifier))) return true;
    return name.startsWith('lib/') ? domFolder.test(name) : domGlobal.test(text);
  });
}

/** Whether a spec chooses its own environment, by Vitest's comment for that. */
export function namesEnvironment(spec) {
  return /@vitest-environment\s/.test(readSource(spec).text);
}
