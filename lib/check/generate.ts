import { dirname, extname, isAbsolute, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { suggestNear } from '../support/suggest.js';
import type { ExportedType, LocalType, Template } from './find-templates.js';
import { GeneratedFile, namesIn, rules } from './generated-file.js';
import { pathFrom, type Mistake } from './report.js';
import type { Span } from './source-text.js';
import { MarkupTranslator } from './translate-markup.js';
import type { Vocabulary } from './vocabulary.js';
import { wordFinding } from './wording.js';

/** The code that checks a project's templates, for a folder beside its `tsconfig.json`. */
export interface Generated {
  readonly files: readonly GeneratedFile[];
  /** The text of `rules.mts`. Its first two lines make `tsc` list the registry's names. */
  readonly rulesText: string;
  /** Those that needed no types. */
  readonly mistakes: readonly Mistake[];
}

/** TypeScript's codes for a type that a module does not export, and for one that needs arguments. */
const noSuchType = [2694, 2724];
const needsTypeArguments = [2314, 2707];

export function generate(
  templates: readonly Template[],
  vocabulary: Vocabulary,
  folder: string,
): Generated {
  const translator = new MarkupTranslator(vocabulary);
  const specifierOf = (module: string): string =>
    JSON.stringify(isAbsolute(module) ? relativeSpecifier(folder, module) : module);

  const shared = new GeneratedFile('templates.mts');
  const byScript = new Map<string, (Template & { type: LocalType })[]>();
  for (const template of templates) {
    const { type, nodes, scriptPath } = template;
    if ('view' in type) {
      byScript.set(scriptPath, [...(byScript.get(scriptPath) ?? []), { ...template, type }]);
    } else {
      shared.arrowFunction(() =>
        translator.translate(shared, nodes, declareRoot(shared, type, specifierOf(type.module))),
      );
      shared.append(';\n');
    }
  }

  // Only code in a script can name a class that it does not export. So the checks go in a copy of it.
  const copies = [...byScript].map(([path, local], index) => {
    const copy = new GeneratedFile(`script-${index}${extname(path)}`);
    const moved = local[0]!.type.script.relativeSpecifiers.map(({ span, value }) => ({
      span,
      write: () => copy.append(specifierOf(resolve(dirname(path), value))),
    }));
    const checks = local.map(({ type: { view }, nodes }) => ({
      span: view.templateArgument,
      write() {
        const { file, start, end } = view.classArgument;
        copy.arrowFunction(() =>
          translator.translate(
            copy,
            nodes,
            copy.constant(`${rules}.instance(${file.text.slice(start, end)})`),
          ),
        );
      },
    }));
    copyWithReplacements(copy, [...moved, ...checks]);
    return copy;
  });

  const ownRules = specifierOf(fileURLToPath(new URL('type-rules.js', import.meta.url)));
  return {
    files: [shared, ...copies],
    rulesText: rulesText(ownRules),
    mistakes: translator.mistakes,
  };
}

function relativeSpecifier(folder: string, path: string): string {
  // On another drive, there is no relative path.
  const relative = pathFrom(folder, path);
  return isAbsolute(relative) || relative.startsWith('../') ? relative : `./${relative}`;
}

function declareRoot(
  file: GeneratedFile,
  { name, annotation }: ExportedType,
  specifier: string,
): string {
  const types = `typeof import(${specifier}), ${JSON.stringify(name)}`;
  if (!annotation)
    return file.constant(`${rules}.anything as ${rules}.Exported<${types}, unknown>`);

  const asType = `import(${specifier}).${name}`;
  const line = file.statement(`${rules}.anything as ${asType}`);
  const isValue = `void ${rules}.exportsValue<${types}>(true)`;
  file.statement(isValue, {
    span: annotation,
    word: ({ second }) =>
      `That file does not export "${name}". ${suggestNear(name, namesIn(second)) || `Write "export class ${name}" there.`}`,
    onlyIf: { line, codes: noSuchType },
  });
  file.statement(isValue, {
    span: annotation,
    word: () => `${name} needs type arguments. Export a type that gives them, and name that.`,
    onlyIf: { line, codes: needsTypeArguments },
  });
  const root = file.constant(`${rules}.anything as ${rules}.Exported<${types}, ${asType}>`);
  return file.derive('resolved', [root], {
    span: annotation,
    word: (finding) => wordFinding(finding, name),
  });
}

function copyWithReplacements(
  copy: GeneratedFile,
  replacements: { span: Span; write(): void }[],
): void {
  const { text } = replacements[0]!.span.file;
  const keep = (from: number, to?: number): void =>
    copy.append(text.slice(from, to).replaceAll('@ts-nocheck', '').replace(/^#!/, '//'));
  // For a script in JavaScript.
  copy.append('// @ts-check\n');
  let done = 0;
  for (const replacement of replacements.sort((a, b) => a.span.start - b.span.start)) {
    keep(done, replacement.span.start);
    replacement.write();
    done = replacement.span.end;
  }
  keep(done);
}

/** The type rules, with those that need `weakbind` as the project itself resolves it. */
function rulesText(ownRules: string): string {
  return `listNames(ownConverters, true);
listNames(bindings, true);
import { listNames, type Declared, type Formatted, type Parsed } from ${ownRules};
import type { Converter, TemplateRegistry, converters as builtIn } from 'weakbind/dom';
import type { Validation } from 'weakbind/validation';
export * from ${ownRules};
declare const ownConverters: Declared<TemplateRegistry, 'converters'>;
type BuiltIn = Omit<typeof builtIn, 'date'> & { date: Required<Converter<Date | string | null>> };
type Converters = Omit<BuiltIn, keyof typeof ownConverters> & typeof ownConverters;
export declare const formatted: { [Name in keyof Converters]: Formatted<Converters[Name]> };
export declare const parsed: { [Name in keyof Converters]: Parsed<Converters[Name]> };
export declare const bindings: Declared<TemplateRegistry, 'bindings'>;
export declare function modelOf<M>(validation: Validation<M> | null | undefined): M;
`;
}
