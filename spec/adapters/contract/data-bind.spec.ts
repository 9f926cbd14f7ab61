import { mount, unbind } from 'weakbind/dom';
import { settle } from '../settle.js';
import { describeContract } from './contract.js';

const html = `
  <section>
    <h1 data-bind="text: title"></h1>
    <form data-bind="validate: validation">
      <input data-bind="value: name" />
      <output data-bind="error: name"></output>
    </form>
    <button data-bind="command: save">Save</button>
    <button data-bind="command: save.cancelCommand">Cancel</button>
    <progress data-bind="progress: save"></progress>
    <ul>
      <template data-bind="each: items">
        <li>
          <span data-bind="text: $item"></span>
          <button data-bind="command: $parent.remove($item)">Remove</button>
        </li>
      </template>
    </ul>
  </section>`;

describeContract('data-bind', {
  settle,
  show(container, create, { onError, options }) {
    container.innerHTML = html;
    const root = container.firstElementChild;
    try {
      mount(root, create(), options);
    } catch (error) {
      onError(error);
    }
    return { unmount: () => root.remove(), end: () => unbind(root) };
  },
});
