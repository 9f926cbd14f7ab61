import { configure } from 'mobx';
import { mount } from 'weakbind/dom';
import { bindings, converters } from './shell/registry.js';
import { Shell } from './shell/shell.js';

configure({ enforceActions: 'always' });

mount(document.documentElement, new Shell(), { bindings, converters });
