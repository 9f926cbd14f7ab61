import { AsyncCommand, makeViewModel } from 'weakbind';
import { defineView, html } from 'weakbind/dom';
import type { Page } from './pages.js';
import { SourceFile } from './source-file.js';

/** Shows the files of a page, as they are on disk. */
export class SourceViewer {
  files: readonly SourceFile[] = [];
  file: SourceFile | undefined = undefined;

  readonly open = new AsyncCommand(this, async (page: Page, { update }) => {
    const { sources } = await import('./sources.js');
    const folder = `../pages/${page.name}/`;
    update(() => {
      this.files = Object.entries(sources)
        .filter(([path]) => path.startsWith(folder))
        .map(([path, text]) => new SourceFile(path.slice(folder.length), text));
      this.file = this.files.find(({ name }) => name === page.mainFile);
    });
  });

  constructor() {
    makeViewModel(this);
  }

  get isOpen() {
    return this.files.length > 0;
  }

  /** The binding sets this when the user closes the dialog. */
  set isOpen(isOpen: boolean) {
    if (isOpen) return;
    this.files = [];
    this.file = undefined;
  }
}

defineView(
  SourceViewer,
  html`<dialog
    id="source"
    class="source"
    aria-labelledby="source-title"
    closedby="any"
    data-bind="open.modal: isOpen"
  >
    <form method="dialog">
      <h2 id="source-title">Source of this page</h2>
      <button>Close</button>
    </form>
    <fieldset class="files">
      <legend class="unseen">File</legend>
      <template data-bind="each: files">
        <label>
          <input type="radio" name="file" data-bind="item: $item; checked: $parent.file" />
          <span data-bind="text: name"></span>
        </label>
      </template>
    </fieldset>
    <template data-bind="view: file"></template>
  </dialog>`,
);
