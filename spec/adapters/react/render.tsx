import * as React from 'react';
import { createRoot } from 'react-dom/client';
import { onTestFinished, vi } from 'vitest';
import { atEndOfTest } from '../../support/clean-ups.js';
import { settle as settleTasks } from '../settle.js';

// Testing Library's React is not used: it would load the root's React, and never the older one.

// `act` moved to React itself in 18.3.
const act = 'act' in React ? React.act : (await import('react-dom/test-utils')).act;

export function settle(change?: () => unknown) {
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
  return act(() => settleTasks(change));
}

export async function render(element) {
  const container = document.body.appendChild(document.createElement('div'));
  const root = createRoot(container);
  const update = (next) => settle(() => root.render(next));
  const unmount = async () => {
    forget();
    await settle(() => root.unmount());
    container.remove();
  };
  const forget = atEndOfTest(unmount);
  await update(element);
  return { container, update, unmount };
}

export class Boundary extends React.Component<{ onError(error): void; children }> {
  state = { failed: false };
  static getDerivedStateFromError = () => ({ failed: true });

  componentDidCatch(error) {
    this.props.onError(error);
  }

  render() {
    return this.state.failed ? 'Failed' : this.props.children;
  }
}

/** React logs each error that a boundary catches. Any other warning still fails the test. */
export function allowCaughtErrors() {
  const warn = console.error;
  // Not a mock, which would keep each error, and what its stack trace holds.
  console.error = (...args) => {
    if (!/The above error occurred/.test(args.join())) warn(...args);
  };
  // React 18 also throws it at the window.
  window.addEventListener('error', preventDefault);
  onTestFinished(() => window.removeEventListener('error', preventDefault));
}

const preventDefault = (event: Event) => event.preventDefault();
