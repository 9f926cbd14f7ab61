/** The text of every page's files, by path. */
export const sources = import.meta.glob<string>('../pages/*/*.{ts,tsx,json,vue,svelte}', {
  query: '?raw',
  import: 'default',
  eager: true,
});
