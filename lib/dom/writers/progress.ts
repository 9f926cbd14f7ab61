import type { Progress } from '../../commands/run.js';
import { isObject, refuse } from '../../support/arguments.js';
import { unshadowed } from '../engine/unshadowed.js';
import { setAttribute } from './shared-attributes.js';

interface Shown {
  /** `undefined` while running with no end in sight. */
  fraction: number | undefined;
  message?: string | undefined;
}

export function readProgress(command: unknown): Shown {
  if (command == null) return { fraction: 0 };
  if (!isObject(command) || !('isRunning' in command)) {
    refuse(
      'invalid-command',
      'The value of progress',
      'an AsyncCommand',
      command,
      'For a number, use prop.value.',
    );
  }
  const { progress } = command as { progress?: Progress };
  return { fraction: command.isRunning ? progress?.fraction : 0, message: progress?.message };
}

export function writeProgress({ fraction, message }: Shown, element: Element): void {
  setAttribute(element, 'aria-valuetext', message);
  if (element.localName === 'progress') {
    const { max } = element as HTMLProgressElement;
    setAttribute(element, 'value', fraction === undefined ? null : `${fraction * max}`);
  } else {
    setAttribute(
      element,
      'aria-valuenow',
      fraction === undefined ? null : `${Math.round(fraction * 100)}`,
    );
    unshadowed(element as HTMLElement).style.setProperty('--progress', `${fraction ?? ''}`);
  }
}
