// Signing out must not wait for a signal. A script cannot delete the session's cookie, so it leaves one that voids it: see Session.cs.
const marker = 'dispatch-signed-out=1';
const yearSeconds = 365 * 86400;

export const signOutForm = document.querySelector('form[action="/sign-out"]');
export const isSignedOut = () => document.cookie.split('; ').includes(marker);

signOutForm?.addEventListener('submit', () => document.cookie = `${marker}; path=/; max-age=${yearSeconds}; samesite=lax`);
