const retrySeconds = 10;

/** Calls back on each event of these types. A browser gives a stream up for good after an error page, so this opens it again. */
export function follow(url, types, heard) {
  let stream;
  function open() {
    if (stream && stream.readyState !== EventSource.CLOSED) return;
    const missedSome = stream !== undefined;
    stream = new EventSource(url);
    for (const type of types) stream.addEventListener(type, heard);
    if (missedSome) stream.addEventListener('open', heard, { once: true });
  }
  addEventListener('online', open);
  addEventListener('offline', () => stream?.close());
  setInterval(open, 1000 * retrySeconds);
  open();
}
