// @vitest-environment jsdom
import { describeJsdomCaches } from '../jsdom-caches.js';

describeJsdomCaches();
