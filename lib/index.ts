/**
 * All of `weakbind/events`, with view models and commands on MobX.
 *
 * @packageDocumentation
 */
export * from './events.js';

export { Draft } from './drafts/draft.js';
export { makeViewModel } from './view-model/make-view-model.js';
export { onPropertyChanged, type PropertyChange } from './view-model/on-property-changed.js';
export { ViewModel } from './view-model/view-model.js';
export type { ViewModelOptions } from './view-model/view-model-ref.js';
export type { AutorunOptions } from './view-model/reaction-options.js';
export { weakAutorun } from './view-model/weak-autorun.js';
export { weakComputed } from './view-model/weak-computed.js';
export { weakReaction, type ReactionOptions } from './view-model/weak-reaction.js';
export { weakWhen } from './view-model/weak-when.js';

export { AsyncCommand } from './commands/async-command.js';
export type { Command, CommandOptions, Executing, Outcome, Settled } from './commands/command.js';
export { CompositeCommand } from './commands/composite-command.js';
export type { AsyncCommandOptions, Concurrency } from './commands/concurrency.js';
export { RelayCommand } from './commands/relay-command.js';
export type { Progress, ProgressReport, RunContext } from './commands/run.js';

export { Interaction } from './resources/interaction.js';
export { Resource, type LoadContext } from './resources/resource.js';
