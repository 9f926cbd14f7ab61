/**
 * The private flag that tells Vue not to proxy an object. A proxy has another identity and no private
 * fields, so each class whose instances users hold has a getter of this name that gives `true`.
 */
export const vueSkipKey = '__v_skip';
