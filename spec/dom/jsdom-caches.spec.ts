import { describeJsdomCaches } from '../testing/jsdom-caches.js';

describeJsdomCaches();
