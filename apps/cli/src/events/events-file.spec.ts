import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { withIds } from './event-ids.js';
import { readEvents } from './events-file.js';

const folder = mkdtempSync(join(tmpdir(), 'pbc-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function eventsIn(text: string) {
  writeFileSync(join(folder, 'events'), text);
  const events = (await readEvents(join(folder, 'events'))).map(({ event }) => event);
  return withIds(events, async () => []);
}

const EVENTS = ['A', 'B'].map((order) => ({ type: 'pbc.order.cancelled', data: { order, revision: 1 } }));
const LINES = EVENTS.map((event) => JSON.stringify(event));

test.each([
  ['an indented list', JSON.stringify(EVENTS, null, 2)],
  ['a list with an event a line', `[\n${LINES.join(',\n')}\n]`],
  ['an event a line', `${LINES.join('\r\n')}\r\n\r\n`],
  ['an event a line, with commas', `${LINES.join(',\n')},`],
  [
    'YAML with its keys in another sequence',
    '# Orders\n' +
      ['A', 'B']
        .map((order) => `- { data: { revision: 1, order: ${order} }, type: pbc.order.cancelled }`)
        .join('\n'),
  ],
])('%s gives the same events, ids included', async (_, text) => {
  expect(await eventsIn(text)).toEqual(await eventsIn(JSON.stringify(EVENTS)));
});

test('an order event gets an id from its content, and a report gets none', async () => {
  const report = { type: 'pbc.work.completed', data: { order: 'A', stage: 'cut', good: 1 } };
  const ids = (await eventsIn(JSON.stringify([...EVENTS, report]))).map(
    (event) => (event as { id?: string }).id,
  );
  expect(ids).toEqual([expect.any(String), expect.any(String), undefined]);
  expect(ids[0]).not.toBe(ids[1]);
});

test.each(['[]', '# nothing yet'])('%j is refused as empty', async (text) => {
  await expect(eventsIn(text)).rejects.toThrow('holds no event');
});
