export { resetsOf } from './drafts/unreadable-text.js';
