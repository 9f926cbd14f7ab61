import { customRef, toRaw, toValue, type MaybeRefOrGetter, type Ref } from 'vue';
import type { Validation } from '../../validation/validation.js';
import { ModelField } from '../model-field.js';
import { peek } from '../observation.js';
import { currentScope } from './component.js';
import { useObserved } from './use-observed.js';

/** What `useField` gives. */
export interface UseFieldReturn<T> {
  /** For `v-model`. Setting it writes the model, in an action. */
  readonly value: Ref<T>;
  /** What the validation has to say, once the field is touched. */
  readonly message: Readonly<Ref<string | undefined>>;
  /** Lets the field show its message. For `@blur`. */
  readonly touch: () => void;
}

/**
 * Binds `model[key]` in both directions. `model` is the validation's model, or any object in it,
 * such as a row of a list. Each argument may be a ref or a getter.
 *
 * @example
 * ```ts
 * const { value: name, message, touch } = useField(editor, 'name', editor.validation);
 * // <input v-model="name" @blur="touch" /> {{ message }}
 * ```
 */
export function useField<M extends object, K extends keyof M>(
  model: MaybeRefOrGetter<M>,
  key: MaybeRefOrGetter<K>,
  validation?: MaybeRefOrGetter<Validation | undefined>,
): UseFieldReturn<M[K]> {
  currentScope('useField');
  // A validation knows the model by its identity, which a proxy does not share.
  const field = (): ModelField<M, K> =>
    new ModelField(toRaw(toValue(model)), toValue(key), toValue(validation));
  // Refuses bad arguments now, where the stack still shows the call.
  peek(field);
  const value = useObserved(() => field().value);
  return {
    value: customRef(() => ({
      get: () => value.value,
      set: (next) => peek(field).set(toRaw(next)),
    })),
    message: useObserved(() => field().message),
    touch: () => peek(field).touch(),
  };
}
