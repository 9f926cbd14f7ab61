import { describeJsdomCaches } from './jsdom-caches.js';

describeJsdomCaches();
