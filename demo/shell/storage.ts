/** Uses `localStorage`. If the browser blocks it, or it is full, the result is `undefined`. */
export function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
