import { expectTypeOf } from 'vitest';
import { weakAutorun, weakReaction, weakWhen, type Subscription } from 'weakbind';

declare const panel: { count: number; refresh(force?: boolean): number };

weakAutorun(panel, (self) => expectTypeOf(self).toEqualTypeOf<Subscription>(), { delay: 100 });
weakReaction(
  panel,
  () => panel.count,
  (count, _, self) => count > 3 && self.dispose(),
  { scheduler: (run) => requestAnimationFrame(run), onError: console.error },
);
// A function's own optional parameter is no place for the subscription.
weakAutorun(panel, panel.refresh);
weakReaction(panel, panel.refresh, (count) => expectTypeOf(count).toEqualTypeOf<number>());
// @ts-expect-error The option is called delay.
weakAutorun(panel, () => {}, { debounce: 100 });

expectTypeOf(weakWhen(panel, () => panel.count)).toEqualTypeOf<Promise<boolean>>();
