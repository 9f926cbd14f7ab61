// @vitest-environment jsdom
import { mount } from 'weakbind/dom';
import { Editor } from '../editor.js';
import { describeNoLeaks } from '../no-leaks.js';

describeNoLeaks('mount', (leaks) => {
  const root = document.body.appendChild(document.createElement('div'));
  root.innerHTML = `<dialog open><form data-bind="validate: validation; command: save">
    <h1 data-bind="text: title"></h1><input data-bind="value: name"><p data-bind="error: name"></p><button>Save</button>
  </form></dialog>`;
  mount(root, new Editor(leaks));
  return () => root.remove();
});
