// @vitest-environment jsdom
import '@angular/compiler';
import { inject, InjectionToken } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing';
import { render } from '@testing-library/angular';
import { afterEach } from 'vitest';
import { injectViewModel, observed } from 'weakbind/angular';
import { component } from '../../angular/app.js';
import { Editor } from '../editor.js';
import { describeNoLeaks } from '../no-leaks.js';

TestBed.initTestEnvironment(BrowserTestingModule, platformBrowserTesting());
afterEach(() => TestBed.resetTestingModule());

const LEAKS = new InjectionToken<boolean>('leaks');
const Form = component(
  `<form [wbCommand]="editor.save">
    <h1>{{ title() }}</h1>
    <input [wbField]="editor" wbFieldKey="name" [wbFieldValidation]="editor.validation" />
    <button>Save</button>
  </form>`,
  class Form {
    editor = injectViewModel(() => new Editor(inject(LEAKS)));
    title = observed(() => this.editor.title);
  },
);

describeNoLeaks('Angular', async (leaks) => {
  const { fixture } = await render(Form, { providers: [{ provide: LEAKS, useValue: leaks }] });
  return () => fixture.destroy();
});
