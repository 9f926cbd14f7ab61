/** What the menu, the heading and "View source" show of a page. */
export interface Page {
  /** The page's address, and its folder under `pages/`. */
  readonly name: string;
  readonly title: string;
  readonly summary: string;
  /** A path in a 24 by 24 box. */
  readonly icon: string;
  /** The file that "View source" shows first. */
  readonly mainFile: string;
}

export const pages: readonly Page[] = [
  {
    name: 'leak-lab',
    title: 'Leak lab',
    summary:
      'Panels subscribe to a ticking clock in three ways, and are closed with no clean-up call. ' +
      'The first way leaks, the second goes deaf, and the third does neither.',
    icon: 'M9 3h6m-5 0v6l-5.5 9.5A1.7 1.7 0 0 0 6 21h12a1.7 1.7 0 0 0 1.5-2.5L14 9V3M7 15h10',
    mainFile: 'panels.ts',
  },
  {
    name: 'staff',
    title: 'Staff and products',
    summary:
      'An everyday business screen: drafts, validation, permissions, and panels that talk ' +
      'without knowing each other.',
    icon: 'M5 4h14a2 2 0 0 1 2 2v12a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2V6a2 2 0 0 1 2-2M3 10h18M3 15h18M9 10v10',
    mainFile: 'staff-grid.ts',
  },
  {
    name: 'orders',
    title: 'Orders',
    summary:
      'A list and an editor behind the router, with a guard for unsaved changes, a view that ' +
      'is used twice, and a third-party date picker.',
    icon: 'm12 3 8 4.5v9L12 21l-8-4.5v-9zM4 7.5l8 4.5 8-4.5M12 12v9',
    mainFile: 'order-editor.ts',
  },
  {
    name: 'todos',
    title: 'TodoMVC',
    summary: 'The app that frameworks are compared by, as two view models and their views.',
    icon: 'm3 7 2 2 4-4m4 2h8M3 17l2 2 4-4m4 2h8',
    mainFile: 'todo-list.ts',
  },
  {
    name: 'big-list',
    title: 'Big list',
    summary: '100,000 rows of varying height, of which only those in view are in the page.',
    icon: 'M4 5h16M4 9.7h16M4 14.3h16M4 19h16',
    mainFile: 'depot.ts',
  },
  {
    name: 'work',
    title: 'Background work',
    summary:
      'Async commands bring progress, cancellation and a rule for calls that overlap. ' +
      'The page stays responsive throughout.',
    icon: 'M4 6h9M8 12h12M6 18h9',
    mainFile: 'prime-search.ts',
  },
  {
    name: 'feed',
    title: 'Live feed',
    summary:
      'Five RxJS pipelines over one simulated connection. They run while this page is shown, ' +
      'and nothing unsubscribes them by hand.',
    icon: 'M2 12h4l3-8 6 16 3-8h4',
    mainFile: 'live-feed.ts',
  },
  {
    name: 'face',
    title: 'Reactive face',
    summary:
      'Bindings work in SVG too. The face blinks, watches your pointer, and lets you ' +
      'rearrange it.',
    icon: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M9 9.5v1m6-1v1m-6.5 4a4.5 4.5 0 0 0 7 0',
    mainFile: 'face.ts',
  },
  {
    name: 'frameworks',
    title: 'Frameworks',
    summary:
      'One view model instance, live in six views. Type or order in any of them, and the ' +
      'others follow.',
    icon: 'm12 3 9 5-9 5-9-5zM3 12.5l9 5 9-5M3 16.5l9 5 9-5',
    mainFile: 'coffee-order.ts',
  },
];
