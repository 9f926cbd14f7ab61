import '@angular/compiler';
import { Component, provideZonelessChangeDetection } from '@angular/core';
import {
  bootstrapApplication,
  provideClientHydration,
  withIncrementalHydration,
} from '@angular/platform-browser';
import { makeViewModel, RelayCommand, ViewModel } from 'weakbind';
import { CommandDirective, injectViewModel, observed } from 'weakbind/angular';

class Log extends ViewModel {
  lines: string[] = [];
  readonly add = new RelayCommand(this, (line: string) => this.lines.push(line), {
    canExecute: (line) => line !== 'refused',
  });

  constructor() {
    super();
    makeViewModel(this);
  }

  protected override onActivate() {
    this.lines.push('active');
  }
}

@Component({
  selector: 'app-root',
  imports: [CommandDirective],
  template: `
    <output>{{ text() }}</output>
    <button id="early" [wbCommand]="log.add" wbCommandParameter="early">Add</button>
    <button id="refused" [wbCommand]="log.add" wbCommandParameter="refused">Add</button>
    <button
      id="other-event"
      [wbCommand]="log.add"
      wbCommandParameter="other"
      wbCommandEvent="dblclick"
    >
      Add
    </button>
    <form method="dialog" [wbCommand]="log.add" wbCommandParameter="submit">
      <button id="submit">Add</button>
      <button id="own" [wbCommand]="log.add" wbCommandParameter="own">Add</button>
    </form>
    @defer (hydrate on interaction) {
      <button id="plain" (click)="log.add.execute('plain')">Add</button>
    }
    @defer (hydrate on interaction) {
      <button id="deferred" [wbCommand]="log.add" wbCommandParameter="deferred">Add</button>
    }
  `,
})
class App {
  readonly log = injectViewModel(() => new Log());
  readonly text = observed(() => this.log.lines.join(' '));
}

export function start(providers = [], context = undefined) {
  const hydration = provideClientHydration(withIncrementalHydration());
  const all = [provideZonelessChangeDetection(), hydration, ...providers];
  return bootstrapApplication(App, { providers: all }, context);
}
