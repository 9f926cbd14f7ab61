// A classic script on a page that names no charset is not read as UTF-8. So the build writes what is
// not ASCII in forms that a minifier leaves alone. An escape will do in a pattern, but not in a string.
import ts from 'typescript';

const { factory } = ts;
const notAscii = /[^\0-\x7f]/;

/** A transformer for TypeScript's `after` stage. */
export function keepAscii(context) {
  const visit = (node) => {
    if (ts.isRegularExpressionLiteral(node) && notAscii.test(node.text)) {
      const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
      return factory.createRegularExpressionLiteral(
        node.text.replace(RegExp(notAscii, 'g'), escape),
      );
    }
    if (ts.isStringLiteral(node) && notAscii.test(node.text)) {
      const encoded = factory.createStringLiteral(node.text.replace(/[^\0-$&-\x7f]+/g, encodeURI));
      const call = factory.createCallExpression(factory.createIdentifier('decodeURI'), undefined, [
        encoded,
      ]);
      return ts.addSyntheticLeadingComment(
        call,
        ts.SyntaxKind.MultiLineCommentTrivia,
        ' @__PURE__ ',
      );
    }
    return ts.visitEachChild(node, visit, context);
  };
  return visit;
}
