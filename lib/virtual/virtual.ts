import { each } from '../dom/template/grammars.js';
import { listOf } from '../dom/template/kinds/content.js';
import { RowTemplate } from '../dom/template/row-template.js';
import { Scope } from '../dom/template/scope.js';
import { ReadyMadeBinding } from '../dom/template/user-bindings.js';
import { VirtualList } from './virtual-list.js';

/**
 * As `each`, but only the rows in view are in the page. Rows may differ in height, and may stand in a
 * list or a `<tbody>`. The row that has the focus stays while it is out of view.
 *
 * For a few hundred rows, use `each`: the browser's search, and printing, see only rendered rows.
 *
 * @example
 * ```ts
 * mount(root, viewModel, { bindings: { virtual } }); // <template data-bind="virtual: rows; key: id">
 * ```
 */
export const virtual: ReadyMadeBinding = /* @__PURE__ */ new ReadyMadeBinding({
  grammar: each,
  compile(declaration) {
    const { element, around, compile, key } = declaration;
    const { read, level } = listOf(declaration);
    const inside = { ...around, levels: [...around.levels, level] };
    let template: RowTemplate | undefined;
    return (binding, scope) =>
      new VirtualList(
        binding,
        () => read(scope),
        (item, index) => {
          template ??= new RowTemplate(element, inside, compile);
          return template.create(binding, new Scope(item, scope, index, !!key), true);
        },
      );
  },
});
