// An ESLint rule for the layout of lib/: imports go one way, and never in a circle.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

const lib = resolve(import.meta.dirname, '../lib');
const inLib = (file) => relative(lib, file).replaceAll(sep, '/');
const resolveImport = (from, name) => resolve(dirname(from), name.replace(/\.js$/, '.ts'));

/** A principal judges requirements, whose type names `Principal`. That one type may lead back. */
const backToPrincipal = /^import type .* from '\.\/principal\.js';$/m;

/** The files that a file imports, for its types too. */
function importsOf(file) {
  if (!existsSync(file)) return [];
  return ts
    .preProcessFile(readFileSync(file, 'utf8').replace(backToPrincipal, ''))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => resolveImport(file, fileName));
}

/** A chain of imports that leads from `file` to `goal`, if there is one. */
function chainTo(goal, file, seen) {
  if (file === goal) return [file];
  if (seen.has(file)) return undefined;
  seen.add(file);
  for (const next of importsOf(file)) {
    const rest = chainTo(goal, next, seen);
    if (rest) return [file, ...rest];
  }
  return undefined;
}

/** The innermost of the layers' folders that holds a file. An entry is in none. */
function folderOf(file, layers) {
  const holding = layers.flat().filter((folder) => inLib(file).startsWith(`${folder}/`));
  return holding.sort((a, b) => b.length - a.length)[0];
}

/** Its option lists the layers, lowest first. Folders that share a layer do not import each other. */
export const layout = {
  meta: { type: 'problem', schema: [{ type: 'array' }] },
  create(context) {
    const [layers] = context.options;
    const { filename } = context;
    const levelOf = (folder) => layers.findIndex((layer) => [layer].flat().includes(folder));
    const own = folderOf(filename, layers);
    const seen = new Set();

    function check(node) {
      const { source } = node;
      if (!source?.value?.startsWith('.')) return;
      if (backToPrincipal.test(context.sourceCode.getText(node))) return;
      const report = (message) => context.report({ node: source, message });
      const target = resolveImport(filename, source.value);
      const theirs = folderOf(target, layers);
      if (own && !theirs) return report('Import the file, not an entry.');
      if (own && theirs !== own && levelOf(theirs) >= levelOf(own)) {
        return report(`lib/${own} may not import from lib/${theirs}, which is not below it.`);
      }
      const circle = chainTo(filename, target, seen);
      if (circle) report(`This import makes a circle: ${circle.map(inLib).join(' → ')}.`);
    }

    return {
      Program(node) {
        const folder = dirname(inLib(filename));
        const hasLayersInside = layers.flat().some((layer) => layer.startsWith(`${own}/`));
        if (own ? hasLayersInside && folder !== own : folder !== '.') {
          context.report({ node, message: `Give lib/${folder} a layer in eslint.config.js.` });
        }
      },
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
