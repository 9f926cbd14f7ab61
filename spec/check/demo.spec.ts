import { join } from 'node:path';
import { expect, it } from 'vitest';
import { checkProject } from '../../lib/check/check-project.js';
import { findFiles } from '../../lib/check/find-files.js';
import { TemplateFinder } from '../../lib/check/find-templates.js';
import { Projects } from '../../lib/check/project.js';
import { Excerpt } from '../../lib/check/source-text.js';
import { parsePair, splitPairs } from '../../lib/dom/template/parse.js';
import { pathsIn } from '../../lib/dom/template/syntax.js';
import { checkout } from '../package/support/shell.js';
import { weakbind } from './app.js';

const demo = join(checkout, 'demo');

it('finds no mistake in the demo, and leaves nothing of it unchecked', async () => {
  expect(await weakbind(demo, 'check', '--strict')).toEqual({
    status: 0,
    output: expect.stringMatching(/^0 mistakes in \d{3} data-bind attributes\.$/),
  });
});

/** Each name in each path of an attribute, but for `$parent` and its kin. */
const namesIn = (attribute: string) =>
  splitPairs(attribute)
    .map(({ text, at }) => parsePair(text, at))
    .flatMap(({ term, args = [] }) => [term, ...args].flatMap(pathsIn))
    .flatMap(({ steps }) => steps)
    .filter((step) => 'name' in step && !step.name.startsWith('$'));

/** For each name under a node: the node with that one misspelt, and only the elements that lead to it. */
function* misspellings(node) {
  const { bindings, children } = node;
  for (const { name, at } of bindings ? namesIn(bindings.text) : []) {
    const text = `${bindings.text.slice(0, at)}q${bindings.text.slice(at)}`;
    const file = { path: `${bindings.file.path}: ${text}`, text };
    yield { file, at, name, node: { ...node, bindings: new Excerpt(file, text), children: [] } };
  }
  for (const child of children) {
    for (const inner of misspellings(child))
      yield { ...inner, node: { ...node, children: [inner.node] } };
  }
}

it('finds each name of each path in the demo, when it is misspelt in turn', async () => {
  const finder = new TemplateFinder();
  for (const file of findFiles(demo, []).files) finder.read(file);
  const trials = finder.templates.flatMap((template) =>
    template.nodes
      .flatMap((node) => [...misspellings(node)])
      .map((trial) => ({ ...trial, template: { ...template, nodes: [trial.node] } })),
  );
  expect(trials.length).toBeGreaterThan(finder.checked);

  const project = new Projects(demo, undefined).of(join(demo, 'main.ts'));
  const mistakes = await checkProject(
    project,
    trials.map(({ template }) => template),
    demo,
  );
  const isFound = ({ file, at, name }) =>
    mistakes.some(
      ({ span, message }) =>
        span.file === file && span.start === at && new RegExp(`has (no )?"q${name}"`).test(message),
    );
  expect(trials.filter((trial) => !isFound(trial)).map(({ file }) => file.path)).toEqual([]);
});
