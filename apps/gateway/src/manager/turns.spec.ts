import { setImmediate as nextTurn } from 'node:timers/promises';
import { Turns } from './turns.js';

test('however many ask, one read runs and one of each key waits, and a failure stops no other', async () => {
  const turns = new Turns<number>();
  const begun: { resolve: (result: number) => void; reject: (error: Error) => void }[] = [];
  const read = () => new Promise<number>((resolve, reject) => begun.push({ resolve, reject }));
  const first = turns.take('a', read);
  await nextTurn();
  const later = Promise.all(['a', 'b', 'a', 'b', 'a'].map((key) => turns.take(key, read)));
  await nextTurn();
  expect(begun).toHaveLength(1);

  begun[0].reject(new Error('lost'));
  await expect(first).rejects.toThrow('lost');
  for (const place of [1, 2]) {
    await nextTurn();
    expect(begun).toHaveLength(place + 1);
    begun[place].resolve(place);
  }
  expect(await later).toEqual([1, 2, 1, 2, 1]);
});
