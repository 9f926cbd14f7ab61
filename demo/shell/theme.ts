import { makeViewModel, weakReaction } from 'weakbind';
import { withStorage } from './storage.js';

const key = 'weakbind-demo-theme';

/** `auto`, `light` or `dark`. The choice is remembered, unless the browser blocks storage. */
export class Theme {
  choice = withStorage((storage) => storage.getItem(key)) ?? 'auto';

  constructor() {
    makeViewModel(this);
    weakReaction(
      this,
      () => this.choice,
      (choice) => withStorage((storage) => storage.setItem(key, choice)),
    );
  }
}
