import { runInAction } from 'mobx';
import { collectionLike, isBlank, isCollection } from '../../model/data.js';
import { sameItems } from '../../support/same-items.js';
import type { Conversion } from '../converters/conversion.js';
import type { Binding } from '../engine/binding.js';
import { contentsChanged, trackContents } from '../engine/contents.js';
import { isElement } from '../engine/node-types.js';
import { observerFor } from '../engine/presence.js';
import { toText } from '../writers/text.js';
import type { Access, ControlSpec } from './access.js';
import { items, Picks, readMachineNumber, valueOf, type Choice } from './choices.js';
import { formatTemporal, isDayText, parseTemporal } from './dates.js';

export function selectAccess(spec: ControlSpec): Access {
  const { binding } = spec;
  const conversion = spec.converter && spec.parts.converter(spec).conversion;
  const select = binding.node as HTMLSelectElement;
  const takeChanges = followOptions(binding, select);
  /** A sample of a multiple select's list, whose type its next values take. */
  let member: unknown;
  /** How often its contents had changed when it last showed the model. */
  let shownAt = 0;

  const picksOf = (value: unknown): Picks => {
    const values = !select.multiple ? [value] : isCollection(value) ? value : [];
    return new Picks(values, conversion && ((one) => formsOf(one, conversion)));
  };
  /** The options that stand for the picks. */
  const optionsFor = (picks: Picks): HTMLOptionElement[] => {
    const options = [...select.options];
    const findChoices = (): Choice[] => options;
    const matching = options.filter((option) => picks.has(option, findChoices));
    return select.multiple ? matching : matching.slice(0, 1);
  };
  const selected = (): HTMLOptionElement[] => [...select.options].filter((it) => it.selected);

  return {
    canRefuse: !!conversion,
    snapshot: () =>
      select.multiple ? [...select.options].map((it) => +it.selected).join() : select.selectedIndex,

    // When options come or go and none is picked, the browser picks the default.
    isOwnChange: () =>
      trackContents(select) !== shownAt ||
      (sameItems(selected(), defaultsOf(select)) && takeChanges()),

    wasEditedEarly(value) {
      const defaults = defaultsOf(select);
      if ((!select.multiple && select.selectedIndex < 0) || sameItems(selected(), defaults))
        return false;
      return isBlank(value) || sameItems(optionsFor(picksOf(value)), defaults);
    },

    read(current, sample) {
      const options = [...select.options];
      if (!select.multiple) {
        const option = options[select.selectedIndex];
        return option ? readOption(option, sample, conversion) : null;
      }
      const change = { picked: selected(), dropped: options.filter((it) => !it.selected) };
      const read = (option: Choice): unknown => readOption(option, member, conversion);
      return collectionLike(
        current ?? sample,
        picksOf(current).after(change, () => options, read),
      );
    },

    present(value) {
      trackContents(select);
      const picks = picksOf(value);
      member = picks.sample ?? member;
      return () => {
        const wanted = optionsFor(picks);
        if (select.multiple) {
          const isWanted = new Set(wanted);
          for (const option of select.options) option.selected = isWanted.has(option);
        } else {
          const index = wanted[0]?.index ?? -1;
          if (select.selectedIndex !== index) select.selectedIndex = index;
        }
        // No observer may wake on its own write.
        takeChanges();
        shownAt = trackContents(select);
      };
    },
  };
}

/**
 * Bindings say at once when they change the options. This is for options that come another way. It
 * returns what takes the changes that it has yet to act on, and says whether there were any.
 */
function followOptions(binding: Binding, select: HTMLSelectElement): () => boolean {
  const observer = new (observerFor(select))((records) => {
    // The browser copies the picked option into `<selectedcontent>`, which changes no option.
    const isCopy = (target: Node): boolean =>
      !!(isElement(target) ? target : target.parentElement)?.closest('selectedcontent');
    if (!records.every(({ target }) => isCopy(target))) runInAction(() => contentsChanged(select));
  });
  // An option with no `value` has its text for one.
  observer.observe(select, {
    childList: true,
    characterData: true,
    subtree: true,
    attributeFilter: ['value'],
  });
  binding.onClose(() => observer.disconnect());
  return () => observer.takeRecords().length > 0;
}

// The value of an option is machine text, such as `1.125` or `2025-06-15`, in every locale. So a
// built-in converter only says which type the model gets. It reads nothing but other text.

function readOption(option: Choice, sample: unknown, conversion: Conversion | undefined): unknown {
  if (!conversion || (conversion.subject && items.has(option))) return valueOf(option, sample);
  const text = option.value;
  if (conversion.subject === 'date' && isDayText(text))
    return parseTemporal('date', text, null, sample);
  return (
    (conversion.subject === 'number' ? readMachineNumber(text) : undefined) ??
    conversion.parse(text)
  );
}

function formsOf(value: unknown, conversion: Conversion): unknown[] {
  const shown = conversion.format(value);
  if (conversion.subject === 'date') return [value, formatTemporal('date', value), shown];
  if (!conversion.subject) return [shown];
  return readMachineNumber(toText(shown)) === undefined ? [value, shown] : [value];
}

/** The options that the markup selects. */
function defaultsOf(select: HTMLSelectElement): HTMLOptionElement[] {
  const options = [...select.options];
  const marked = options.filter((option) => option.defaultSelected);
  if (select.multiple) return marked;
  if (marked.length || select.size > 1) return marked.slice(-1);
  return options.filter((option) => !option.matches(':disabled')).slice(0, 1);
}
