// Holds one stream for all of a browser's tabs, for as long as any of them is open. Its name says which, and names their channel.
import { follow } from './event-stream.js';

const { url, types } = JSON.parse(self.name);
const tabs = new BroadcastChannel(self.name);
follow(url, types, () => tabs.postMessage('heard'));
