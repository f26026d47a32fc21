import { absentRuns, isAbsent } from './people.js';
import { Random } from '#random';
import { event, Scene } from './scene.fixture.js';

const PLANT = {
  stages: [{ id: 'sew', centres: ['line-1', 'line-2'].map((id) => ({ id, capacity: 100 })) }],
  polyvalent: {
    minutesPerWorker: 50,
    people: [
      { id: 'any', stages: ['sew'] },
      { id: 'first', stages: ['line-1'] },
    ],
  },
};

async function withWork(minutes: Record<string, number>) {
  const scene = new Scene(PLANT);
  for (const [centre, total] of Object.entries(minutes))
    for (let index = 0; index < total / 50; index++)
      await scene.place(`${centre}/${index}`, 1, { [centre]: 50 });
  return scene;
}

const placed = async (scene: Scene) => (await scene.release('sew')).centres?.map(({ people }) => people);
const absent = (person: string, from: number, more = {}) =>
  event('person.absent', { person, from, to: from, ...more });

test('each goes where they can work, and the release says who', async () => {
  const scene = await withWork({ 'line-1': 150, 'line-2': 150 });
  await scene.roll();
  expect(await placed(scene)).toEqual([['first'], ['any']]);
  expect(await scene.release('sew')).toMatchObject({ workers: 2, people: ['first', 'any'] });
  expect((await scene.replan()).tardiness).toBe(0);
});

test('nobody goes where they have no skill, though work is late there', async () => {
  const scene = await withWork({ 'line-2': 200 });
  await scene.roll();
  expect(await placed(scene)).toEqual([[], ['any']]);
  expect((await scene.replan()).tardiness).toBe(1);
});

test('one who will be absent is not planned', async () => {
  const scene = await withWork({ 'line-1': 150, 'line-2': 150 });
  await scene.send([absent('any', 1)]);
  await scene.roll();
  expect(await placed(scene)).toEqual([['first'], []]);
  expect(await scene.items('sew')).toHaveLength(5);
});

test('an absence in the open period takes their minutes away, until it is withdrawn', async () => {
  const scene = await withWork({ 'line-2': 150 });
  await scene.roll();
  await scene.send([absent('any', 1)]);
  expect([await placed(scene), (await scene.replan()).tardiness]).toEqual([[[], []], 1]);
  await scene.send([absent('any', 1, { withdrawn: true })]);
  expect([await placed(scene), (await scene.replan()).tardiness]).toEqual([[[], ['any']], 0]);
});

test('the absence of someone unknown is refused', async () => {
  expect(new Scene(PLANT).refusal('person.absent', { person: 'w9', from: 1, to: 1 })).toBe(
    'data.person names "w9", who is not one of the polyvalent people',
  );
});

test.each([1, 2, 3, 4, 5])(
  'seed %i: runs of absence cover just the periods in which a person is absent',
  (seed) => {
    const random = new Random(seed);
    const absences = Array.from({ length: 8 }, (_, time) => {
      const from = random.whole(1, 15);
      const range = { from, to: from + random.whole(0, 5), fromDate: null, toDate: null };
      return { key: `${time}`, time, person: 'w', ...range, withdrawn: random.chance(0.4) };
    });
    const periods = Array.from({ length: 20 }, (_, index) => index + 4);
    const runs = absentRuns(absences, 'w', 4);
    expect(periods.filter((period) => runs.some(({ from, to }) => from <= period && period <= to))).toEqual(
      periods.filter((period) => isAbsent(absences, 'w', period)),
    );
  },
);
