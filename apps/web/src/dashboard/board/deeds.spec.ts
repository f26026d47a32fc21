import { splitDeed } from './deeds.js';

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
