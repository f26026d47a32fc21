import { routes } from '#contracts';
import { moveDeed, splitDeed, statusDeed } from './deeds.js';
import { Wording } from './wording.js';

const order = (id, quantity, status = 'planned') => ({ order: id, quantity, status, revision: 0, lots: [] });

async function undoSplit(parentStatus, partStatus) {
  const orders = { A: order('A', 60, parentStatus), B: order('B', 40, partStatus) };
  const client = { call: async (_, { order }) => orders[order] };
  const sent = [];
  await splitDeed('plant', order('A', 100), 'B').undo(client, async (_, type, data) =>
    sent.push([type, data]),
  );
  return sent;
}

it('undoes a split by giving the units back', async () => {
  expect(await undoSplit('planned', 'held')).toEqual([
    ['pbc.order.cancelled', { order: 'B' }],
    ['pbc.order.changed', { order: 'A', revision: 1, quantity: 100 }],
  ]);
});

it.each([
  ['cancelled', 'planned'],
  ['done', 'planned'],
  ['planned', 'cancelled'],
  ['planned', 'done'],
])('refuses to once the order is %s and its part %s', async (parent, part) => {
  await expect(undoSplit(parent, part)).rejects.toThrow('can no longer be undone');
});

describe('undoing a move', () => {
  const effect = (counts = {}) => ({
    laterOrders: 0,
    delayedOrders: 0,
    earlierOrders: 0,
    periods: [],
    ...counts,
  });
  const deedOf = (undo) =>
    moveDeed(
      'plant',
      { order: 'A', pinned: 4 },
      { effect: effect({ laterOrders: 5 }), undo },
      new Wording('day', 'UTC', []),
    );

  it.each([
    [{}, 'No other order moves.'],
    [{ earlierOrders: 2 }, 'No other order slips. 2 finish sooner.'],
    [{ laterOrders: 1 }, '1 other order slips, but stays on time.'],
    [{ laterOrders: 2, delayedOrders: 2 }, '2 other orders slip and will be late.'],
    [
      { laterOrders: 3, delayedOrders: 1, earlierOrders: 1 },
      '3 other orders slip, and 1 of them will be late. 1 finishes sooner.',
    ],
  ])('says what the way back did, and not the move: %j', async (counts, sentence) => {
    const body = { order: 'A', pinned: null };
    const calls = [];
    const call = async (...args) => {
      calls.push(args);
      return { effect: effect(counts) };
    };
    const say = await deedOf(body).undo({ call });
    expect(say()).toBe(sentence);
    expect(calls).toEqual([[routes.applyMove, { plant: 'plant', body }]]);
  });

  it('is not offered when the server gave no way back', () => {
    expect(deedOf(null).undo).toBeUndefined();
  });
});

it.each([
  ['planned', 'released', 'A stays released.'],
  ['planned', 'planned', undefined],
  ['released', 'released', undefined],
])(
  'undoing the expediting of an order that was %s and is then %s adds: %s',
  async (before, after, sentence) => {
    const expediting = { source: 'dashboard', id: 'e1' };
    const sent = [];
    // Until the undo is sent, the order is expedited.
    const client = { call: async () => order('A', 100, sent.length > 0 ? after : 'released') };
    const say = await statusDeed('plant', 'expedited', order('A', 100, before), expediting).undo(
      client,
      async (_, type, data) => sent.push([type, data]),
    );
    expect(sent).toEqual([['pbc.work.reversed', expediting]]);
    expect(say?.()).toBe(sentence);
  },
);
