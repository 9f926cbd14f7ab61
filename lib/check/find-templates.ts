import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { markupFile, scriptFile } from './find-files.js';
import { readMarkup, type MarkupNode } from './read-markup.js';
import { mayHoldTemplates, readScript, type Script, type ViewDefinition } from './read-script.js';
import type { Mistake } from './report.js';
import { Excerpt, readSource, type SourceFile, type Span } from './source-text.js';
import { suspectMarkup } from './suspect-markup.js';

/** A view model that a module exports. */
export interface ExportedType {
  /** An absolute path, or a name that the project resolves. */
  readonly module: string;
  readonly name: string;
  /** Where a `data-view-model` names it. `tsc` itself checks what a script imports. */
  readonly annotation?: Span;
}

/** A class that only its own script can name. */
export interface LocalType {
  readonly script: Script;
  readonly view: ViewDefinition;
}

/** Markup whose view model is known. Parts that have another view model are left out of it. */
export interface Template {
  readonly nodes: readonly MarkupNode[];
  readonly type: ExportedType | LocalType;
  /** The script whose `tsconfig.json` applies. */
  readonly scriptPath: string;
}

type Typing = Omit<Template, 'nodes'>;

/** Sorts the `data-bind` attributes of some files into templates, and those with no known type. */
export class TemplateFinder {
  readonly templates: Template[] = [];
  readonly untyped: Span[] = [];
  readonly mistakes: Mistake[] = [];
  checked = 0;

  read(path: string): void {
    const file = readSource(path);
    if (!markupFile.test(path)) {
      if (mayHoldTemplates(file)) this.#readScript(file);
    } else if (/data-(bind|view-model)/i.test(file.text)) {
      this.#add(readMarkup(new Excerpt(file, file.text)), undefined);
    }
  }

  #readScript(file: SourceFile): void {
    let script: Script;
    try {
      script = readScript(file);
    } catch (error) {
      if (!(error instanceof SyntaxError && 'pos' in error)) throw error;
      const start = Number(error.pos);
      const message = `This script's templates cannot be checked until it parses: ${error.message.replace(/\.? \(\d+:\d+\)$/, '')}.`;
      this.mistakes.push({ span: { file, start, end: start }, message });
      return;
    }
    for (const view of script.views) {
      const { classExport } = view;
      const type = classExport
        ? { module: moduleAt(classExport.specifier, file), name: classExport.name }
        : { script, view };
      this.#add(readMarkup(view.template), { type, scriptPath: file.path });
    }
    for (const template of script.otherTemplates) this.#add(readMarkup(template), undefined);
  }

  #add(nodes: readonly MarkupNode[], typing: Typing | undefined): void {
    const own = this.#ownNodes(nodes, !!typing);
    if (typing) this.templates.push({ ...typing, nodes: own });
  }

  /** Counts the attributes of some nodes, and takes out the parts that have a view model of their own. */
  #ownNodes(nodes: readonly MarkupNode[], isTyped: boolean): MarkupNode[] {
    return nodes.flatMap((node) => {
      const { element, bindings, viewModel, children } = node;
      const warning = isTyped && suspectMarkup(node);
      if (warning) this.mistakes.push(warning);
      // No binding shows the content of such a template, so it is not for the view model around it.
      const isInert = element.localName === 'template' && !bindings;
      if (viewModel) {
        this.#add(
          isInert ? children : [{ ...node, viewModel: undefined }],
          this.#typingOf(viewModel),
        );
      } else if (isInert) {
        this.#add(children, undefined);
      } else {
        if (bindings && isTyped) this.checked++;
        else if (bindings) this.untyped.push(bindings.span(0, bindings.text.length));
        return [{ ...node, children: this.#ownNodes(children, isTyped) }];
      }
      return [];
    });
  }

  #typingOf(annotation: Excerpt): Typing | undefined {
    const { text, file } = annotation;
    const fail = (message: string, length = text.length): undefined => {
      this.mistakes.push({ span: annotation.span(0, length), message });
    };
    const [, path, name] = /^\s*(.+)#([\p{ID_Start}_$][\p{ID_Continue}$]*)\s*$/u.exec(text) ?? [];
    if (!path || !name)
      return fail(
        'data-view-model takes a file and the name of its export, as in "./order.ts#Order".',
      );
    const module = findScript(resolve(dirname(file.path), path));
    if (!module)
      return fail(
        `There is no script "${path}". Give its path from this file, as in "./order.ts#${name}".`,
        text.lastIndexOf('#'),
      );
    const span = annotation.span(text.lastIndexOf('#') + 1, name.length);
    return { type: { module, name, annotation: span }, scriptPath: module };
  }
}

function moduleAt(specifier: string | undefined, { path }: SourceFile): string {
  if (specifier === undefined) return path;
  if (!specifier.startsWith('.')) return specifier;
  const module = resolve(dirname(path), specifier);
  return findScript(module) ?? module;
}

/** Takes a path as an import may give it: with `.js` for `.ts`, or with no ending. */
function findScript(path: string): string | undefined {
  const stem = path.replace(/\.jsx?$/, '');
  const candidates = [
    path,
    `${stem}.ts`,
    `${stem}.tsx`,
    path.replace(/js$/, 'ts'),
    `${path}.js`,
    `${path}/index.ts`,
  ];
  return candidates.find((it) => scriptFile.test(it) && isFile(it));
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
