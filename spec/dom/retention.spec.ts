import { ViewModel } from 'weakbind';
import { bind, unbind } from 'weakbind/dom';
import { hold } from '../../lib/lifetime/own.js';
import { describeRetention } from '../contract/retention.js';
import { afterFirst, box, way } from '../contract/ways.js';

/** A binding in a document that only its owner holds, since some run only in a document. */
const binding = (markup: string, viewModelOf, bindings?) =>
  way({
    ...box,
    subscribe(source, owner, handler) {
      const { body } = document.implementation.createHTMLDocument();
      body.innerHTML = markup;
      bind(body, viewModelOf(source, afterFirst(handler)), { bindings });
      return hold(owner, () => unbind(body));
    },
    options: [],
    isBinding: true,
  });

describeRetention({
  'a method call in a binding': binding('<p data-bind="text: read(1)">', (source, handler) => ({
    read: () => handler(source.get()),
  })),
  "a custom binding's watch": binding(
    '<p data-bind="call: handler">',
    (source, handler) => ({ handler: () => handler(source.get()) }),
    { call: (_, { watch }) => watch((handler) => handler()) },
  ),
  'a binding in a child view': binding(
    '<template data-bind="view: child"><p data-bind="text: read()"></p></template>',
    (source, handler) => ({
      child: Object.assign(new ViewModel(), { read: () => handler(source.get()) }),
    }),
  ),
});
