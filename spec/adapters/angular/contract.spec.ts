import { createComponent, Injector, VERSION } from '@angular/core';
import { afterAll } from 'vitest';
import { describeContract } from '../contract/contract.js';
import { settle } from '../settle.js';
import { startApp } from './app.js';
import { ARGUMENTS, PackingView } from './packing-view.js';

const app = await startApp();
afterAll(() => app.destroy());

describeContract(`Angular ${VERSION.full}`, {
  async settle(change) {
    await settle(change);
    await app.whenStable();
  },
  show(container, create, { onError, options }) {
    const providers = [{ provide: ARGUMENTS, useValue: { create, options } }];
    try {
      const ref = createComponent(PackingView, {
        environmentInjector: app.injector,
        elementInjector: Injector.create({ providers }),
      });
      container.append(ref.location.nativeElement);
      app.attachView(ref.hostView);
      return { unmount: () => ref.destroy() };
    } catch (error) {
      onError(error);
      return { unmount() {} };
    }
  },
});
