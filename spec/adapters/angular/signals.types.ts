import { signal, type Injector, type Signal } from '@angular/core';
import { expectTypeOf } from 'vitest';
import type { Outcome } from 'weakbind';
import { injectCommand, injectViewModel, observed } from 'weakbind/angular';
import { Editor } from '../editor.js';

declare const injector: Injector;

const editor = injectViewModel(() => new Editor(), { dispose: false, injector });
expectTypeOf(editor).toEqualTypeOf<Editor>();
expectTypeOf(observed(() => editor.age)).toEqualTypeOf<Signal<number | null>>();

expectTypeOf(injectCommand(editor.save).execute()).toEqualTypeOf<Promise<Outcome<number>>>();
expectTypeOf(injectCommand(() => editor.save).isRunning).toEqualTypeOf<Signal<boolean>>();
injectCommand(editor.find, { injector });
injectCommand(signal(editor.remove), { parameter: signal(1) });
// @ts-expect-error The parameter is missing.
injectCommand(editor.remove);
// @ts-expect-error The parameter has the wrong type.
injectCommand(editor.remove, { parameter: () => '1' });
// @ts-expect-error A method is not a command.
injectCommand(editor.validation.reset);
