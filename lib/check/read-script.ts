import { parse, type ParserPlugin } from '@babel/parser';
import type * as Ast from '@babel/types';
import { Excerpt, type SourceFile, type Span } from './source-text.js';

/** A name that a module exports. A relative `specifier` starts at the script. */
export interface ExportRef {
  readonly specifier: string | undefined;
  readonly name: string;
}

/** A call of `defineView` whose template is written with `html`. */
export interface ViewDefinition {
  readonly template: Excerpt;
  readonly classArgument: Span;
  readonly templateArgument: Span;
  /** Where other files can get the class, if they can. With no specifier, the script exports it. */
  readonly classExport: ExportRef | undefined;
}

export interface Script {
  readonly views: readonly ViewDefinition[];
  /** The templates that no `defineView` here takes. */
  readonly otherTemplates: readonly Excerpt[];
  /** The strings that name modules by a relative path. */
  readonly relativeSpecifiers: readonly { readonly span: Span; readonly value: string }[];
}

const escapes = /\\(?:x[\da-f]{2}|u[\da-f]{4}|u\{[\da-f]+\}|\r\n|[^])|\r\n?/gi;
const namedEscapes: Record<string, string> = {
  n: '\n',
  r: '\r',
  t: '\t',
  b: '\b',
  f: '\f',
  v: '\v',
  0: '\0',
};

/** Whether a script is worth parsing. */
export function mayHoldTemplates({ text }: SourceFile): boolean {
  const mayBind = /data-?b|\{\{/i.test(text);
  return mayBind && /\bhtml\b/.test(text) && /\bdefineView\b|weakbind\/dom/.test(text);
}

/** Finds the templates of a script. It throws a `SyntaxError` with a `pos` for one it cannot parse. */
export function readScript(file: SourceFile): Script {
  const program = parseProgram(file);
  const nodes = descendantsOf(program);
  const imports = importsOf(program);
  const spanOf = (node: Ast.Node): Span => ({ file, start: node.start!, end: node.end! });
  const cook = ({ quasi }: Ast.TaggedTemplateExpression): Excerpt =>
    new Excerpt(file, file.text).unescape(quasi.start! + 1, quasi.end! - 1, escapes, decode);

  /** The export that an expression names: `html`, or `dom.html` after `import * as dom`. */
  const importedAs = (node: Ast.Node): ExportRef | undefined => {
    if (node.type === 'Identifier') return imports.get(node.name);
    if (node.type !== 'MemberExpression' || node.property.type !== 'Identifier') return undefined;
    const module = importedAs(node.object);
    return module?.name === '*' ? { ...module, name: node.property.name } : undefined;
  };
  const isTemplate = (node: Ast.Node | null | undefined): node is Ast.TaggedTemplateExpression =>
    node?.type === 'TaggedTemplateExpression' &&
    importedAs(node.tag)?.name === 'html' &&
    !node.quasi.expressions.length;
  const declarationsOf = (name: string): Ast.Node[] =>
    nodes.filter((node) => 'id' in node && node.id?.type === 'Identifier' && node.id.name === name);
  /** A template, or a variable that holds one and whose name is not used twice. */
  const templateAt = (node: Ast.Node): Ast.TaggedTemplateExpression | undefined => {
    const [only, another] = node.type === 'Identifier' ? declarationsOf(node.name) : [];
    const value = only?.type === 'VariableDeclarator' && !another ? only.init : node;
    return isTemplate(value) ? value : undefined;
  };
  const exportOf = (node: Ast.Node): ExportRef | undefined => {
    if (node.type !== 'Identifier') return importedAs(node);
    const declared = declarationsOf(node.name);
    if (!declared.length) return importedAs(node);
    const statement = program.body.find(
      (it) => 'declaration' in it && it.declaration === declared[0],
    );
    if (!statement || declared.length > 1) return undefined;
    return {
      specifier: undefined,
      name: statement.type === 'ExportDefaultDeclaration' ? 'default' : node.name,
    };
  };

  const views: ViewDefinition[] = [];
  const others = new Set(nodes.filter(isTemplate));
  for (const node of nodes) {
    if (node.type !== 'CallExpression' || importedAs(node.callee)?.name !== 'defineView') continue;
    const [classArgument, templateArgument] = node.arguments;
    const template = templateArgument && templateAt(templateArgument);
    if (!classArgument || !template) continue;
    others.delete(template);
    views.push({
      template: cook(template),
      classArgument: spanOf(classArgument),
      templateArgument: spanOf(templateArgument),
      classExport: exportOf(classArgument),
    });
  }
  return {
    views,
    // Lit has a tag of the same name.
    otherTemplates: [...others]
      .filter(({ tag }) => importedAs(tag)?.specifier === 'weakbind/dom')
      .map(cook),
    relativeSpecifiers: nodes
      .flatMap(specifierOf)
      .filter(({ value }) => value.startsWith('.'))
      .map((node) => ({ span: spanOf(node), value: node.value })),
  };
}

function parseProgram({ path, text }: SourceFile): Ast.Program {
  const plugins: ParserPlugin[] = [
    'decorators',
    'decoratorAutoAccessors',
    'deferredImportEvaluation',
  ];
  if (/\.[cm]?tsx?$/.test(path)) plugins.push('typescript');
  if (!/\.[cm]?ts$/.test(path)) plugins.push('jsx');
  // With `errorRecovery`, what only some settings allow, such as a parameter's decorator, is no obstacle.
  return parse(text, {
    plugins,
    sourceType: 'module',
    errorRecovery: true,
    createImportExpressions: true,
    attachComment: false,
  }).program;
}

function descendantsOf(node: Ast.Node, found: Ast.Node[] = []): Ast.Node[] {
  found.push(node);
  for (const field of Object.values(node) as unknown[]) {
    if (isNode(field)) descendantsOf(field, found);
    else if (Array.isArray(field))
      for (const item of field) if (isNode(item)) descendantsOf(item, found);
  }
  return found;
}

function isNode(value: unknown): value is Ast.Node {
  return typeof (value as Partial<Ast.Node> | null | undefined)?.type === 'string';
}

/** By local name. A namespace has the name `*`. */
function importsOf({ body }: Ast.Program): Map<string, ExportRef> {
  const imports = new Map<string, ExportRef>();
  for (const statement of body) {
    if (statement.type !== 'ImportDeclaration') continue;
    for (const item of statement.specifiers) {
      imports.set(item.local.name, { specifier: statement.source.value, name: importedName(item) });
    }
  }
  return imports;
}

function importedName(item: Ast.ImportDeclaration['specifiers'][number]): string {
  if (item.type === 'ImportNamespaceSpecifier') return '*';
  if (item.type === 'ImportDefaultSpecifier') return 'default';
  return item.imported.type === 'Identifier' ? item.imported.name : item.imported.value;
}

function specifierOf(node: Ast.Node): Ast.StringLiteral[] {
  const source = node.type === 'TSImportType' ? node.argument : 'source' in node && node.source;
  return source && source.type === 'StringLiteral' ? [source] : [];
}

/** What an escape or a line break of a template literal stands for. */
function decode(escape: string): string {
  if (!escape.startsWith('\\')) return '\n';
  const written = escape.slice(1);
  if (/^[xu]./.test(written))
    return String.fromCodePoint(parseInt(written.replace(/[xu{}]/g, ''), 16));
  return /^[\r\n]/.test(written) ? '' : (namedEscapes[written] ?? written);
}
