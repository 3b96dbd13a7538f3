// Whoever is here is signed out, so no route stays on the device. Unsent reports wait for their driver's next sign-in.
import './passkeys.js';
import { forgetRoute } from './phone.js';

forgetRoute();
globalThis.caches?.delete('driver');
