import { createComponent, Injector, VERSION } from '@angular/core';
import { afterAll } from 'vitest';
import { describeContract, type Framework } from '../contract/contract.js';
import { describeMailbox } from '../contract/mailbox-contract.js';
import { settle } from '../settle.js';
import { startApp } from './app.js';
import { MailboxView } from './mailbox-view.js';
import { ARGUMENTS, PackingView } from './packing-view.js';

const app = await startApp();
afterAll(() => app.destroy());

const showing = (View): Framework<object> => ({
  async settle(change) {
    await settle(change);
    await app.whenStable();
  },
  show(container, create, { onError, options }) {
    const providers = [{ provide: ARGUMENTS, useValue: { create, options } }];
    try {
      const ref = createComponent(View, {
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

describeContract(`Angular ${VERSION.full}`, showing(PackingView));
describeMailbox(`Angular ${VERSION.full}`, showing(MailboxView));
