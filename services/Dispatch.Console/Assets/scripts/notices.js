import { root } from './api.js';
import { follow } from './event-stream.js';

/** Calls back on each notice of these types, from a stream of this tab's own. */
export const listen = (path, types, heard) => follow(root + path, types, heard);

/** The same from one stream for all tabs: over HTTP/1.1 a browser has six connections to a server, and each stream keeps one. */
export function listenWithOtherTabs(path, types, heard) {
  if (!globalThis.SharedWorker) return listen(path, types, heard);
  const name = JSON.stringify({ url: root + path, types });
  new BroadcastChannel(name).onmessage = heard;
  new SharedWorker('/assets/notice-worker.js', { type: 'module', name }).onerror = () => listen(path, types, heard);
  // The stream may be older than this page, and have told of something since the page was rendered.
  heard();
}
