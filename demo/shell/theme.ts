import { makeViewModel, weakReaction } from 'weakbind';

const key = 'weakbind-demo-theme';

/** `auto`, `light` or `dark`. The choice is remembered, unless the browser blocks storage. */
export class Theme {
  choice = ifAllowed(() => localStorage.getItem(key)) ?? 'auto';

  constructor() {
    makeViewModel(this);
    weakReaction(
      this,
      () => this.choice,
      (choice) => ifAllowed(() => localStorage.setItem(key, choice)),
    );
  }
}

function ifAllowed<T>(useStorage: () => T): T | undefined {
  try {
    return useStorage();
  } catch {
    return undefined;
  }
}
