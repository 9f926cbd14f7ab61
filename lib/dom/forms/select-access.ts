import { runInAction } from 'mobx';
import type { Conversion } from '../converters/conversion.js';
import type { Binding } from '../engine/binding.js';
import { contentsChanged, trackContents } from '../engine/contents.js';
import { observerFor } from '../engine/presence.js';
import type { Access } from './access.js';
import { isCollection, picksOf, valueOf, withChoices } from './choices.js';

export function selectAccess(binding: Binding, conversion: Conversion | undefined): Access {
  const select = binding.node as HTMLSelectElement;
  // Bindings say at once when they change the options. This is for options that come another way.
  const observer = new (observerFor(select))(() => runInAction(() => contentsChanged(select)));
  observer.observe(select, { childList: true, subtree: true, attributeFilter: ['value'] });
  binding.onClose(() => observer.disconnect());
  /** A sample of a multiple select's list, whose type its next values take. */
  let member: unknown;

  return {
    changesByItself: true,
    snapshot: () =>
      select.multiple ? [...select.options].map((it) => +it.selected).join() : select.selectedIndex,

    read(current, sample) {
      const options = [...select.options];
      if (select.multiple) {
        return withChoices(
          current,
          options,
          options.filter((it) => it.selected),
          member,
        );
      }
      const option = options[select.selectedIndex];
      if (!option) return null;
      return conversion ? conversion.parse(option.value) : valueOf(option, sample);
    },

    present(value) {
      trackContents(select);
      const values = select.multiple
        ? [...(isCollection(value) ? value : [])]
        : [conversion ? conversion.format(value) : value];
      const picks = picksOf(values);
      member = picks.sample ?? member;
      return () => {
        observer.takeRecords();
        const options = [...select.options];
        if (!select.multiple) select.selectedIndex = options.findIndex((it) => picks.has(it));
        else for (const option of options) option.selected = picks.has(option);
      };
    },
  };
}
