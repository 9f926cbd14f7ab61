// @vitest-environment jsdom
import 'zone.js';
import '@angular/compiler';
import { ChangeDetectionStrategy, NgZone, provideZoneChangeDetection } from '@angular/core';
import { fireEvent } from '@testing-library/dom';
import { expect, it } from 'vitest';
import { RelayCommand } from 'weakbind';
import { injectViewModel, observed } from 'weakbind/angular';
import { Counter, ticked } from '../../counter.js';
import { component, settle, show } from '../app.js';

async function showCounter() {
  const View = component(
    `<form [wbCommand]="note">
      <b>{{ count() }}</b><i>{{ plain }}</i>
      <input type="number" [wbField]="counter" wbFieldKey="count" />
    </form>`,
    class {
      counter = injectViewModel(() => new Counter());
      count = observed(() => this.counter.count);
      plain = '';
      checks = 0;
      note = new RelayCommand(this, () => (this.plain = `In zone: ${NgZone.isInAngularZone()}`));

      ngDoCheck() {
        this.checks++;
      }
    },
    { changeDetection: ChangeDetectionStrategy.Default },
  );
  return show(View, [], provideZoneChangeDetection());
}

it("shows changes that are made outside Angular's zone", async () => {
  const { find, text } = await showCounter();
  await settle(() => ticked.emit());
  expect([text('b'), find('input').value]).toEqual(['1', '1']);
  await settle(() => fireEvent.input(find('input'), { target: { value: '5' } }));
  expect(text('b')).toBe('5');
});

it('executes a command in the zone, so that plain fields which it sets are shown', async () => {
  const { find, text } = await showCounter();
  await settle(() => fireEvent.submit(find('form')));
  expect(text('i')).toBe('In zone: true');
});

it('starts no check when the page changes', async () => {
  const { view, find } = await showCounter();
  const before = view.checks;
  await settle(() => find('form').append(document.createElement('p')));
  expect(view.checks).toBe(before);
  await settle(() => ticked.emit());
  expect(view.checks).toBeGreaterThan(before);
});
