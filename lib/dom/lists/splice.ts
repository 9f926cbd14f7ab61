/** More arguments than this may overflow the stack. */
export const mostArguments = 1000;

/** `Array.prototype.splice`, for any number of items. */
export function splice<T>(array: T[], start: number, count: number, added: readonly T[]): void {
  if (start + count < array.length && added.length <= mostArguments) {
    array.splice(start, count, ...added);
    return;
  }
  const rest = array.slice(start + count);
  array.length = start;
  for (const item of added) array.push(item);
  for (const item of rest) array.push(item);
}
