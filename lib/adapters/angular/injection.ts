import { isPlatformServer } from '@angular/common';
import { inject, Injector, PLATFORM_ID } from '@angular/core';
import { checkOptions, hasMethod, refuse } from '../../support/arguments.js';
import { hint } from '../../support/explanations.js';
import { WeakbindError } from '../../support/weakbind-error.js';

/** Lets a function be called outside an injection context, as `effect` and `toSignal` do. */
export interface InjectorOptions {
  /** What it ends with. Default: the injector of the current injection context. */
  injector?: Injector;
}

/** The injector that the function of this name was given, or else the current one. */
export function injectorFor(name: string, options: InjectorOptions | undefined): Injector {
  checkOptions(options, {});
  const given = options?.injector;
  if (given !== undefined) {
    if (!hasMethod(given, 'get'))
      refuse('invalid-option', 'options.injector', 'an Injector', given);
    return given;
  }
  try {
    return inject(Injector);
  } catch (cause) {
    const message =
      `${name} was called outside an injection context.` +
      hint(
        'Call it in a field or the constructor of a component, a directive or a service, or pass { injector }.',
      );
    throw new WeakbindError('outside-component', message, { cause });
  }
}

export function isOnServer(injector: Injector): boolean {
  return isPlatformServer(injector.get(PLATFORM_ID, 'browser'));
}
