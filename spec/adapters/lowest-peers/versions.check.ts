// Not named as a spec, since it holds only in the project that runs on the lowest versions.
import { VERSION as angular } from '@angular/core';
import mobx from 'mobx/package.json';
import { version as react } from 'react';
import { VERSION as svelte } from 'svelte/compiler';
import { expect, it, vi } from 'vitest';
import { version as vue } from 'vue';
import { peerDependencies } from '../../../package.json';

it('runs on the lowest version of each peer range', async () => {
  // Lit says, as it loads, that this is its build for development.
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  await import('lit');
  const running = {
    '@angular/core': angular.full,
    lit: globalThis.litHtmlVersions.join(),
    mobx: mobx.version,
    react,
    svelte,
    vue,
  };
  for (const [name, version] of Object.entries(running)) {
    const lowest = /\d+\.\d+\.\d+/.exec(peerDependencies[name])[0];
    // React 18.0.0 adds its commit to its version.
    expect(version.split('-')[0], name).toBe(lowest);
  }
});
