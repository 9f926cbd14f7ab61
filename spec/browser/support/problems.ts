import { recordProblems } from './webkit/in-page.js';

/**
 * A script for the start of a page. WebKit reports nothing by itself, and without this script a test
 * would miss what goes wrong while the page loads. In the other engines it does nothing.
 */
export const problemRecorder = `if (navigator.vendor.startsWith('Apple')) (${recordProblems})();`;

/** Adds the text of each error and warning of a page to `problems`. */
export function collectProblems(page, problems: string[]) {
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => {
    if (/error|warn/.test(message.type())) problems.push(message.text());
  });
}
