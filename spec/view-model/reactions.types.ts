import { expectTypeOf } from 'vitest';
import { weakAutorun, weakReaction, weakWhen, type Subscription } from 'weakbind';

declare const panel: { count: number; refresh(force?: boolean): number };

weakAutorun(panel, () => panel.count, { delay: 100 });
weakReaction(
  panel,
  () => panel.count,
  (_count, _old, self) => expectTypeOf(self).toEqualTypeOf<Subscription>(),
  { scheduler: (run) => requestAnimationFrame(run), onError: console.error },
);
// A function's own optional parameter is no place for the subscription.
weakAutorun(panel, panel.refresh);
weakAutorun(panel, (force = false) => panel.refresh(force));
weakReaction(panel, panel.refresh, (count) => expectTypeOf(count).toEqualTypeOf<number>());
// @ts-expect-error The option is called delay.
weakAutorun(panel, () => {}, { debounce: 100 });

expectTypeOf(weakWhen(panel, () => panel.count)).toEqualTypeOf<Promise<boolean>>();
