// The components of these specs are compiled as they load, which needs the compiler.
import '@angular/compiler';
import { ChangeDetectionStrategy, Component, createComponent, ErrorHandler } from '@angular/core';
import { NgZone, provideZonelessChangeDetection, type Type } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { onTestFinished } from 'vitest';
import { CommandDirective, FieldDirective } from 'weakbind/angular';
import { report } from '../../../lib/lifetime/error-handler.js';
import { settle as settleTasks } from '../settle.js';

/** Angular schedules a check with a timer. Those that it sets off in turn come no later than ours. */
export async function settle(change?: () => unknown) {
  await settleTasks(change);
  for (let round = 0; round < 2; round++) await new Promise((resolve) => setTimeout(resolve));
}

/** An app whose errors fail the test. */
export function startApp(providers = [], changeDetection = provideZonelessChangeDetection()) {
  return createApplication({
    providers: [
      changeDetection,
      { provide: ErrorHandler, useValue: { handleError: report } },
      ...providers,
    ],
  });
}

let componentCount = 0;

/** Makes `Class` an OnPush component that can use both directives. */
export function component<T>(
  template: string,
  Class: Type<T>,
  { imports = [], ...metadata }: Component = {},
) {
  return Component({
    selector: `view-${++componentCount}`,
    template,
    changeDetection: ChangeDetectionStrategy.OnPush,
    imports: [CommandDirective, FieldDirective, ...imports],
    ...metadata,
  })(Class);
}

/** Shows a component in an app of its own, until the end of the test. */
export async function show<T>(View: Type<T>, providers = [], changeDetection = undefined) {
  const app = await startApp(providers, changeDetection);
  const root = document.body.appendChild(document.createElement('div'));
  const zone = app.injector.get(NgZone);
  const ref = zone.run(() =>
    createComponent(View, { environmentInjector: app.injector, hostElement: root }),
  );
  onTestFinished(() => {
    app.destroy();
    root.remove();
  });
  await settle(() => zone.run(() => app.attachView(ref.hostView)));
  const find = (selector: string) => root.querySelector<HTMLInputElement>(selector);
  const text = (selector?: string) => (selector ? find(selector) : root)?.textContent.trim();
  return { app, ref, root, view: ref.instance, find, text };
}
