// Runs in the page.
import * as mobx from 'mobx';
import * as weakbind from 'weakbind';
import * as dom from 'weakbind/dom';
import * as validating from 'weakbind/validation';
import { virtual } from 'weakbind/virtual';

mobx.configure({ enforceActions: 'always' });

Object.assign(globalThis, weakbind, dom, {
  mobx,
  validating,
  virtual,
  act: mobx.runInAction,
  $: (selector) => document.querySelector(selector),
  violations: [],
  /** Makes `state` observable, as the global `vm`, and mounts it on the page. */
  show: (state) => {
    globalThis.vm = mobx.observable(state);
    dom.mount(document.querySelector('main'), globalThis.vm);
  },
});
document.addEventListener('securitypolicyviolation', (event) =>
  globalThis.violations.push(event.violatedDirective),
);
