import { hasMethod, refuse } from '../support/arguments.js';
import type { SubscribeOptions, Subscription } from '../lifetime/subscription.js';
import { WeakCell } from '../lifetime/weak-cell.js';
import { WeakSubscription } from '../lifetime/weak-subscription.js';
import { checkMessageType, type MessageType } from './message-type.js';
import type { MessageOptions } from './message-options.js';

/** One use of `@handles`. */
interface Declaration {
  /** The same for a method and its override. */
  readonly method: unknown;
  readonly type: MessageType<unknown>;
  readonly handler: (this: object, message: unknown) => unknown;
  readonly options: MessageOptions<unknown> | undefined;
}

interface Declarations {
  readonly all: Declaration[];
  /**
   * A subclass declares its methods after its base's constructor, which may have registered. Each
   * of these is on its messenger's side, so that the owner does not keep the messenger alive.
   */
  readonly registrations: Set<WeakCell<() => void>>;
}

const declarationsByOwner = new WeakMap<object, Declarations>();

function declarationsOf(owner: object): Declarations {
  const declarations = declarationsByOwner.get(owner) ?? { all: [], registrations: new Set() };
  declarationsByOwner.set(owner, declarations);
  return declarations;
}

/**
 * Marks a method as the handler of a class or a topic, for `Messenger.register` to subscribe.
 * Without decorators, write `messenger.on(this, Saved, this.onSaved)`.
 *
 * @example
 * ```ts
 * @handles(Saved) onSaved(message: Saved) { this.refresh(message.id); }
 * ```
 */
export function handles<M>(
  type: MessageType<M>,
  options?: Omit<MessageOptions<NoInfer<M>>, keyof SubscribeOptions>,
): <O extends object>(
  method: (this: O, message: M) => unknown,
  context: ClassMethodDecoratorContext<O>,
) => void {
  checkMessageType(type);
  return (_, context) => {
    if (!hasMethod(context, 'addInitializer')) {
      const remedy = 'Turn off experimentalDecorators, or use on().';
      refuse('invalid-argument', '@handles', 'a standard decorator', context, remedy);
    }
    const declaration = {
      method: context.private ? context : context.name,
      type,
      options,
      // Looked up at each message, to find an override or the action that MobX has put in its place.
      handler(this: never, message) {
        return context.access.get(this).call(this, message) as unknown;
      },
    } as Declaration;
    context.addInitializer(function () {
      declare(this, declaration);
    });
  };
}

function declare(owner: object, declaration: Declaration): void {
  const { all, registrations } = declarationsOf(owner);
  const repeats = ({ method, type, options }: Declaration): boolean =>
    method === declaration.method &&
    type === declaration.type &&
    options?.channel === declaration.options?.channel;
  if (all.some(repeats)) return;
  all.push(declaration);
  for (const registration of registrations) registration.get()?.();
}

/** Its value subscribes each `@handles` method of the owner that is not subscribed now. */
export type Registration = WeakSubscription<() => void>;

/** What a registration needs of a `Messenger`. */
interface Subscriber {
  on(
    owner: object,
    type: Declaration['type'],
    handler: Declaration['handler'],
    options: Declaration['options'],
  ): Subscription;
}

/** The result reaches both arguments, so the messenger must hold it weakly, keyed by the owner. */
export function createRegistration(messenger: Subscriber, owner: object): Registration {
  const { all, registrations } = declarationsOf(owner);
  const subscriptions: Subscription[] = [];
  const subscribe = (): void =>
    all.forEach(({ type, handler, options }, index) => {
      if (subscriptions[index]?.closed === false) return;
      subscriptions[index] = messenger.on(owner, type, handler, options);
    });
  // Those of collected messengers.
  for (const each of registrations) if (!each.get()) registrations.delete(each);
  const cell = new WeakCell(messenger, subscribe);
  registrations.add(cell);
  const registration = new WeakSubscription(owner, subscribe);
  registration.onEnd(() => {
    registrations.delete(cell);
    for (const each of subscriptions) each.dispose();
  });
  return registration;
}
