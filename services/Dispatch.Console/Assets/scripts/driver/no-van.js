// Someone who was taken off a van keeps nothing of its route. live.js brings the page of their next one.
import './live.js';
import { forgetRoute } from './phone.js';

forgetRoute();
globalThis.caches?.delete('driver');
