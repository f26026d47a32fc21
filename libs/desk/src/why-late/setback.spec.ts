import { event, TestPlant } from '../plants.fixture.js';
import { whyLate } from './why-late.js';

type Act = 'roll' | [type: string, data?: object];

const done = (stage: string, good: number, scrap = 0): Act => ['work.completed', { stage, good, scrap }];
const [held, resumed]: Act[] = [['order.held'], ['order.resumed']];
const change = (fields: object): Act => ['order.changed', { revision: 1, ...fields }];
const sendBack: Act = ['work.returned', { stage: 'stitch', to: 'cut', quantity: 4 }];
const scrapped: Act[] = ['roll', done('cut', 10), 'roll', done('stitch', 8, 2)];

/** What why-late says of an order of 10 units that takes two periods, after these acts. */
async function lateAfter(due: number, acts: Act[]) {
  const plant = new TestPlant();
  await plant.place('A', due, { cut: 50, stitch: 50 });
  for (const act of acts)
    await (act === 'roll' ? plant.roll() : plant.send([event(act[0], { order: 'A', ...act[1] })]));
  await plant.replan();
  return whyLate(plant.desk, { offset: 0, limit: 1 }).orders[0];
}

test.each<[string, string, number, Act[]]>([
  ['scrap', 'its make-up lot is in the draft', 2, scrapped],
  ['scrap', 'its make-up lot is released', 2, [...scrapped, 'roll']],
  ['lead-time', 'the later lot is for added units', 2, ['roll', change({ quantity: 12 })]],
  ['rework', 'units wait to be worked again', 2, ['roll', done('cut', 10), 'roll', sendBack, 'roll']],
  [
    'rework',
    'they are on their way on',
    2,
    ['roll', done('cut', 10), 'roll', sendBack, 'roll', done('cut', 4)],
  ],
  ['released-late', 'it was late before the rework', 1, ['roll', done('cut', 10), 'roll', sendBack]],
  ['was-held', 'it was held on the floor', 3, ['roll', held, 'roll', 'roll', resumed]],
  ['was-held', 'it was held in the draft', 3, [held, 'roll', 'roll', resumed]],
  ['was-held', 'it was released after a hold', 3, [held, 'roll', 'roll', resumed, 'roll']],
  ['released-late', 'it was late before the hold', 1, ['roll', held, 'roll', resumed]],
  ['held', 'it still is', 1, ['roll', held, 'roll']],
  ['material', 'it was released at its earliest start', 2, [change({ earliestStart: 2 }), 'roll', 'roll']],
  ['material', 'it got one after its release', 2, ['roll', change({ earliestStart: 4 })]],
])('the cause is %s when %s', async (cause, _, due, acts) => {
  expect((await lateAfter(due, acts)).cause).toBe(cause);
});

test('it says what was scrapped and where', async () => {
  expect(await lateAfter(2, [...scrapped, 'roll'])).toMatchObject({
    setback: { cause: 'scrap', stage: 'stitch', period: 2, quantity: 2 },
    explanation:
      'It finishes in period 4, 2 periods late. It lost 2 units as scrap at stitch, and waits for the lot that ' +
      'makes up for that. It cannot finish before period 4. No extra minutes can put it on time.',
  });
});
