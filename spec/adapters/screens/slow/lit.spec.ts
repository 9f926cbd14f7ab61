// @vitest-environment jsdom
import { html, LitElement } from 'lit';
import { command, field, observed, ViewModelController } from 'weakbind/lit';
import { Editor } from '../editor.js';
import { describeNoLeaks } from '../no-leaks.js';

class Form extends LitElement {
  readonly #editor = new ViewModelController(this, () => new Editor(this.hasAttribute('leaks')));

  // Testing Library's queries do not look into a shadow root.
  override createRenderRoot() {
    return this;
  }

  override render() {
    const editor = this.#editor.value;
    return html`<form ${command(editor.save)}>
      <h1>${observed(() => editor.title)}</h1>
      <input ${field(editor, 'name', { validation: editor.validation })} />
      <button>Save</button>
    </form>`;
  }
}
customElements.define('editor-form', Form);

describeNoLeaks('Lit', async (leaks) => {
  document.body.innerHTML = `<editor-form ${leaks ? 'leaks' : ''}></editor-form>`;
  await document.body.firstChild.updateComplete;
  return () => document.body.replaceChildren();
});
