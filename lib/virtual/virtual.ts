import { virtual as grammar } from '../dom/template/grammars.js';
import { listOf } from '../dom/template/kinds/content.js';
import { callReader } from '../dom/template/paths.js';
import { RowTemplate } from '../dom/template/row-template.js';
import { Scope } from '../dom/template/scope.js';
import { ReadyMadeBinding } from '../dom/template/user-bindings.js';
import { VirtualList } from './virtual-list.js';

/**
 * As `each`, but only the rows in view are in the page. Rows may differ in height, and may stand in a
 * list or a `<tbody>`. The row that has the focus stays while it is out of view. `reveal: item` beside
 * it scrolls to an item, and `virtual.end` starts at the end and follows it, as a chat does.
 *
 * For a few hundred rows, use `each`: the browser's search, and printing, see only rendered rows.
 *
 * @example
 * ```ts
 * mount(root, viewModel, { bindings: { virtual } }); // <template data-bind="virtual: rows; key: id">
 * ```
 */
export const virtual: ReadyMadeBinding = /* @__PURE__ */ new ReadyMadeBinding({
  grammar,
  compile(declaration) {
    const { element, around, compile, key, reveal, modifiers } = declaration;
    const { read, level } = listOf(declaration);
    const revealed = reveal && callReader(reveal, around);
    const inside = { ...around, levels: [...around.levels, level] };
    let template: RowTemplate | undefined;
    return (binding, scope) =>
      new VirtualList(binding, {
        read: () => read(scope),
        create(item, index) {
          template ??= new RowTemplate(element, inside, compile);
          return template.create(binding, new Scope(item, scope, index, !!key), true);
        },
        readRevealed: revealed && (() => revealed(scope)),
        followsEnd: modifiers.includes('end'),
      });
  },
});
