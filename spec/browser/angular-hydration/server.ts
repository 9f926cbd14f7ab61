import '@angular/compiler';
import { readFileSync } from 'node:fs';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { start } from './app.js';

// The Angular CLI puts this script in the page, to note the events that come before the app.
const contract = readFileSync('node_modules/@angular/core/event-dispatch-contract.min.js', 'utf8');

export const html = await renderApplication(
  (context) => start([provideServerRendering()], context),
  {
    document: `<!doctype html><body><script id="ng-event-dispatch-contract">${contract}</script><app-root></app-root>`,
  },
);
