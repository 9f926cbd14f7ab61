// The `production` build. It is the same modules as the full one, so the two share all their state.
//
// In the package, `explains` is false until a full entry turns it on. A bundle that has only production
// entries never assigns it, so a minifier takes it for a constant, and drops all that it guards.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { posix, relative, sep } from 'node:path';
import ts from 'typescript';

const { factory } = ts;
const explanations = 'support/explanations.js';
/** The functions of `support` that give nothing but words. */
const wordsOnly = ['hint', 'warn', 'suggest', 'suggestNear'];
/** The places of `expected` and `remedy` among the arguments of `refuse`. */
const wordsOfRefuse = [2, 4];

/** A transformer for TypeScript's `after` stage, which puts those calls and remedies behind `explains`. */
export function guardWords(context) {
  return (file) => {
    const path = relative('lib', file.fileName).replaceAll(sep, '/');
    // Apps show what claims say, so it stays whole.
    if (/^(claims|check|vite|testing|devtools)\//.test(path)) return file;
    const names = namesFromSupport(file, path);
    let isGuarded = false;
    const guard = (words, otherwise = factory.createStringLiteral('')) => {
      isGuarded = true;
      const flag = factory.createIdentifier('withWords');
      return factory.createConditionalExpression(flag, undefined, words, undefined, otherwise);
    };
    const visit = (parent) => {
      const node = ts.visitEachChild(parent, visit, context);
      const name = ts.isCallExpression(node) && names.get(node.expression.text);
      if (wordsOnly.includes(name)) return guard(node);
      if (name === 'invalid') {
        const message = guard(node.arguments[0], namesIn(parent.arguments[0]));
        return factory.updateCallExpression(node, node.expression, undefined, [message]);
      }
      if (name !== 'refuse') return node;
      const args = node.arguments.map((it, at) => (wordsOfRefuse.includes(at) ? guard(it) : it));
      return factory.updateCallExpression(node, node.expression, undefined, args);
    };
    const { statements } = ts.visitEachChild(file, visit, context);
    return isGuarded ? factory.updateSourceFile(file, [importOfFlag(path), ...statements]) : file;
  };
}

/** Of a binding's mistake, the user's own names. The report quotes the binding too. */
function namesIn(message) {
  if (ts.isStringLiteralLike(message)) return factory.createStringLiteral('');
  if (!ts.isTemplateExpression(message)) return message;
  const names = message.templateSpans
    .map(({ expression }) => expression)
    .filter((it) => !ts.isConditionalExpression(it) && !wordsOnly.includes(it.expression?.text));
  const join = factory.createPropertyAccessExpression(
    factory.createArrayLiteralExpression(names),
    'join',
  );
  return names.length
    ? factory.createCallExpression(join, undefined, [])
    : factory.createStringLiteral('');
}

/** What a file has of `support`, by its local names. */
function namesFromSupport(file, path) {
  const names = new Map(path === 'support/arguments.ts' ? [['refuse', 'refuse']] : []);
  for (const { moduleSpecifier, importClause } of file.statements.filter(ts.isImportDeclaration)) {
    if (!posix.join(posix.dirname(path), moduleSpecifier.text).startsWith('support/')) continue;
    for (const { name, propertyName = name } of importClause.namedBindings.elements)
      names.set(name.text, propertyName.text);
  }
  return names;
}

function importOfFlag(path) {
  const [exported, local] = ['explains', 'withWords'].map((it) => factory.createIdentifier(it));
  const names = factory.createNamedImports([factory.createImportSpecifier(false, exported, local)]);
  return factory.createImportDeclaration(
    undefined,
    factory.createImportClause(undefined, undefined, names),
    factory.createStringLiteral(specifierOfFlag(path)),
  );
}

function specifierOfFlag(importer) {
  return posix.relative(posix.dirname(importer), explanations).replace(/^(?!\.)/, './');
}

/** Turns the compiled entries into full ones, and writes the production ones that `exports` names. */
export function writeEntries({ exports, bin }) {
  const edit = (path, change, to = path) => writeFileSync(to, change(readFileSync(path, 'utf8')));
  edit(`dist/${explanations}`, (code) =>
    code.replace(
      'export const explains = true;',
      'export let explains = false;\nexport function explain() {\n    explains = true;\n}',
    ),
  );
  mkdirSync('dist/production');
  const entries = readdirSync('dist').filter((name) => name.endsWith('.js'));
  for (const full of [...entries.map((name) => `./dist/${name}`), bin.weakbind]) {
    const production = Object.values(exports).find((it) => it.default === full)?.production;
    // A path with no folder in it is another entry.
    if (production)
      edit(full, (code) => code.replace(/(?<=from ['"])\.(?=\/[\w-]+\/)/g, '..'), production);
    const from = specifierOfFlag(posix.relative('dist', full));
    edit(full, (code) =>
      code.replace(/^(#!.*\n)?/, `$&import { explain } from '${from}';\nexplain();\n`),
    );
  }
}
