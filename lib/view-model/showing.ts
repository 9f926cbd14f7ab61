import type { Subscription } from '../lifetime/subscription.js';
import { isViewModel } from './view-model.js';

/** How many views show a view model now: mounts, components and `view` bindings. */
interface ViewCount {
  count: number;
  readonly watchers: ((isShown: boolean) => void)[];
}

/** Only a view model that has a watcher is counted. It is the key, so a watcher may hold it. */
const viewCounts = new WeakMap<object, ViewCount>();

/** Calls `watcher` when a view comes, and when the last has left, for as long as the view model lives. */
export function watchViews(viewModel: object, watcher: (isShown: boolean) => void): void {
  const views = viewCounts.get(viewModel) ?? { count: 0, watchers: [] };
  viewCounts.set(viewModel, views);
  views.watchers.push(watcher);
}

/** For a view model that a router has left. If no view shows it now, none will come. */
export function noteUnshown(viewModel: object): void {
  const views = viewCounts.get(viewModel);
  if (!views?.count) views?.watchers.forEach((watcher) => watcher(false));
}

/** Whether a `Showing` of this object would do anything. */
export function mindsViews(viewModel: object): boolean {
  return isViewModel(viewModel) || viewCounts.has(viewModel);
}

/** One view of a view model. While on show it is counted, and keeps a `ViewModel` active. */
export class Showing {
  readonly #viewModel: object;
  #activation: Subscription | undefined;
  #countedIn: ViewCount | undefined;

  constructor(viewModel: object) {
    this.#viewModel = viewModel;
  }

  show(): void {
    const viewModel = this.#viewModel;
    const views = viewCounts.get(viewModel);
    if (views && !this.#countedIn) {
      this.#countedIn = views;
      views.count++;
      views.watchers.forEach((watcher) => watcher(true));
    }
    // A release ends an activation too.
    if (isViewModel(viewModel) && this.#activation?.closed !== false) {
      this.#activation = viewModel.activate();
    }
  }

  hide(): void {
    const views = this.#countedIn;
    this.#countedIn = undefined;
    if (views && !--views.count) views.watchers.forEach((watcher) => watcher(false));
    this.#activation?.dispose();
  }
}
