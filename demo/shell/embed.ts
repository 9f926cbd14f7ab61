import type { CustomBinding } from 'weakbind/dom';

/** Starts an app in `container`, and gives its end to `scope`. */
export type EmbeddedApp = (container: Element, scope: object) => void | Promise<void>;

/** Runs an app of another framework while the element is in the document. The app is read once. */
export const embed: CustomBinding<EmbeddedApp> = async (container, { watch, scope }) => {
  const start = await new Promise<EmbeddedApp>((resolve) => watch(resolve));
  await start(container, scope);
};
