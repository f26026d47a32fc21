import { createRequire } from 'node:module';
import { findInternals } from './kafkajs-internals.js';

const load = createRequire(import.meta.url);

it('has the version of kafkajs pinned that it mends', () => {
  expect(load('../../../../package.json').dependencies.kafkajs).toBe(load('kafkajs/package.json').version);
});

it.each([
  ['package.json', { version: '2.3.0' }, /needs kafkajs 2.2.4 exactly, but 2.3.0 is installed/],
  ['requestQueue', class {}, /lacks the function prototype.scheduleCheckPendingRequests/],
  ['brokerPool', {}, /lacks the function prototype.withBroker/],
  ['fetch', {}, /requests\/fetch lacks the function protocol/],
  ['crc32C', undefined, /crc32C lacks/],
])('refuses to start on a kafkajs whose %s differs', (file, other, message) => {
  expect(() => findInternals((path) => (path.endsWith(file) ? other : load(path)))).toThrow(message);
});
