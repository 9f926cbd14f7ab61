import { elseAfter, rowsBefore } from '../../lists/displaced-rows.js';
import { attachList } from '../../lists/list.js';
import type { Listing } from '../../lists/listing.js';
import type { Attach, Declaration } from '../declaration.js';
import { RowTemplate } from '../row-template.js';
import { noRows, oneRow } from './content.js';

/**
 * Follows the rows of the template before it, and not that template's path. So the path is read
 * once, and if its binding could not start, neither template shows anything. That template's list
 * runs this one at once: a reaction would come after the bindings in this row, which would then see
 * a state that they are not meant for.
 */
export function otherwise({ element, around, compile }: Declaration): Attach {
  let template: RowTemplate | undefined;
  return (binding, scope) => {
    // Found now, since this template's own row will stand between the two.
    const previous = binding.node.previousElementSibling!;
    const listing = (): Listing => (rowsBefore.get(previous)?.length === 0 ? oneRow(true) : noRows);
    const list = attachList(binding, 'before', listing, () => {
      template ??= new RowTemplate(element, around, compile);
      return template.create(binding, scope, false);
    });
    elseAfter.set(previous, list);
    binding.onClose(() => elseAfter.delete(previous));
  };
}
