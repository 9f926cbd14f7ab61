// A closure holds the variables of every function around it. So weakbind makes whatever a source will
// hold in a module-level function or class, out of sight of the owner. But Terser, SWC and Oxc move a
// function or a class that is used once to where it is used, which is right beside the owner, and the
// source then holds the owner. They never move the result of a call, so the build emits each as
//
//   const start = /* @__PURE__ */ Object(function start() { … });
//
// `Object` gives back what it is given, and the annotation lets a bundler drop what is unused.
import ts from 'typescript';

const { factory } = ts;

/** A transformer for TypeScript's `after` stage. */
export function keepScopes() {
  return (file) => {
    // Angular's linker and bundler look for its directives in the shape that its compiler gave them.
    const keepsClasses = /['"]@angular\/core['"]/.test(file.text);
    const imports = file.statements.filter(ts.isImportDeclaration);
    // A declared function can be called from above its place, so each goes to the top.
    const functions = file.statements.filter(ts.isFunctionDeclaration);
    const rest = file.statements
      .filter((statement) => !imports.includes(statement) && !functions.includes(statement))
      .map((statement) => {
        if (ts.isClassDeclaration(statement) && !keepsClasses) return fixClass(statement);
        return ts.isVariableStatement(statement) ? fixVariables(statement) : statement;
      });
    return factory.updateSourceFile(file, [...imports, ...functions.map(fixFunction), ...rest]);
  };
}

function fixFunction(node) {
  const { asteriskToken, name, parameters, body } = node;
  const modifiers = node.modifiers?.filter(({ kind }) => kind === ts.SyntaxKind.AsyncKeyword);
  return constantFor(
    node,
    factory.createFunctionExpression(
      modifiers,
      asteriskToken,
      name,
      undefined,
      parameters,
      undefined,
      body,
    ),
  );
}

function fixClass(node) {
  const { name, heritageClauses, members } = node;
  return constantFor(
    node,
    factory.createClassExpression(undefined, name, undefined, heritageClauses, members),
  );
}

function fixVariables(node) {
  const declarations = node.declarationList.declarations.map((declaration) => {
    const { name, initializer } = declaration;
    if (!initializer || !(ts.isFunctionLike(initializer) || ts.isClassExpression(initializer))) {
      return declaration;
    }
    return factory.updateVariableDeclaration(
      declaration,
      name,
      undefined,
      undefined,
      fixed(initializer),
    );
  });
  const list = factory.updateVariableDeclarationList(node.declarationList, declarations);
  return factory.updateVariableStatement(node, node.modifiers, list);
}

function constantFor(node, expression) {
  const declaration = factory.createVariableDeclaration(
    node.name.text,
    undefined,
    undefined,
    fixed(expression),
  );
  const statement = factory.createVariableStatement(
    node.modifiers?.filter(({ kind }) => kind === ts.SyntaxKind.ExportKeyword),
    factory.createVariableDeclarationList([declaration], ts.NodeFlags.Const),
  );
  // This carries its comments and its place in the source map over.
  return ts.setTextRange(statement, node);
}

function fixed(expression) {
  const call = factory.createCallExpression(factory.createIdentifier('Object'), undefined, [
    expression,
  ]);
  return ts.addSyntheticLeadingComment(call, ts.SyntaxKind.MultiLineCommentTrivia, ' @__PURE__ ');
}
