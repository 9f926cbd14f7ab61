// Compiling in the browser keeps Angular's build tools out of the demo. An app compiles ahead of time.
import '@angular/compiler';
import { createComponent, enableProdMode, provideZonelessChangeDetection } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { AngularOrder } from './angular-order.js';
import { CoffeeOrder } from './coffee-order.js';

if (import.meta.env.PROD) enableProdMode();

/** Shows the order at the end of `container`, and gives a function that takes it away. */
export async function showInAngular(container: Element, order: CoffeeOrder) {
  const app = await createApplication({
    providers: [provideZonelessChangeDetection(), { provide: CoffeeOrder, useValue: order }],
  });
  const component = createComponent(AngularOrder, { environmentInjector: app.injector });
  container.append(component.location.nativeElement);
  app.attachView(component.hostView);
  app.tick(); // until its first check, the form has no command, and the browser would submit it
  return () => app.destroy();
}
