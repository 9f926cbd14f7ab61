import { expect, it } from 'vitest';
import { defineView, html, mount } from 'weakbind/dom';
import { Router } from 'weakbind/router';
import { markup } from '../view.js';

it('removes the view of a screen that is left before its bindings read the new url', async () => {
  const opened = [];
  class Settings {
    get tab() {
      opened.push(router.url.pathname);
      return { name: router.url.pathname };
    }
  }
  defineView(
    Settings,
    html`<template data-bind="view: tab"><b data-bind="text: name"></b></template>`,
  );
  class Home {}
  defineView(Home, html`Home`);
  const router: Router = new Router(
    {},
    { '/settings/*': () => new Settings(), '/': () => new Home() },
    { history: 'memory' },
  );
  const root = markup('<template data-bind="view: router.screen"></template>');
  mount(root, { router });

  for (const path of ['/settings/a', '/settings/b', '/']) await router.go(path);
  expect([opened, root.textContent]).toEqual([['/settings/a', '/settings/b'], 'Home']);
});
