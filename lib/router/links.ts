/** Where a click would take this window, unless the user or the link asks for something else. */
export function destinationOf(click: MouseEvent): URL | undefined {
  const hasModifier = click.ctrlKey || click.metaKey || click.shiftKey || click.altKey;
  if (click.defaultPrevented || click.button || hasModifier) return undefined;
  const link = (click.composedPath() as Partial<HTMLElement>[]).find((node) =>
    node.matches?.('a[href], area[href]'),
  ) as HTMLElement | undefined;
  if (!link || link.isContentEditable || link.matches('[download], [rel~=external]')) {
    return undefined;
  }
  const targeted = link.hasAttribute('target') ? link : document.querySelector('base[target]');
  if (!/^(_self)?$/i.test(targeted?.getAttribute('target') ?? '')) return undefined;
  try {
    // The attribute, since the `href` of a link in an <svg> is no string.
    return new URL(link.getAttribute('href')!, link.baseURI);
  } catch {
    return undefined;
  }
}
