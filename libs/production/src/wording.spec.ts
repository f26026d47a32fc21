import { parseEvent, type PbcEvent, plantSchema } from '#contracts';
import { inLanguage, phraseOf, say } from '#language';
import { Random } from '#simulation';
import { AnyEvents, anyPlant } from './any-events.fixture.js';
import { editFaults, isPlaced, plantFaults, progressOf, recordOf, stockReportOf } from './index.js';
import { event, made, Scene, stagesOf } from './scene.fixture.js';

const SEEDS = Array.from({ length: Number(process.env.PBC_TEST_SEEDS ?? 12) }, (_, index) => index + 1);
const LEAK = /\[object Object\]|undefined|NaN|Infinity/;
const ENGLISH = /\b(the|is|are|which|but|must|and|of|with|order|stage|period|lot)\b/;

const stored = <T>(value: T): T => JSON.parse(JSON.stringify(value));

/** Without what is the same in every language: quoted values, field names and event types. */
const prose = (text: string) => text.replace(/"[^"]*"|\w+(\.\w+)+|\(\w+\)/g, '');

/** What is wrong with the wording of a fault, a flag, a parked event or an unplannable lot. */
function flawsOf(record): string[] {
  const field = 'reason' in record ? 'reason' : 'message';
  const phrase = phraseOf(record, field);
  if (typeof phrase === 'string' || phrase.code === 'other') return [`no phrase: ${record[field]}`];
  const [en, pt, es] = ['en', 'pt-BR', 'es'].map((language) => say(phrase, language));
  return [
    en !== record[field] && `not its phrase: ${record[field]}`,
    [en, pt, es].some((text) => LEAK.test(text)) && `a value leaks: ${en}`,
    new Set([en, pt, es]).size < 3 && `not translated: ${en}`,
    ...[pt, es].map((text) => ENGLISH.test(prose(text)) && `partly English: ${text}`),
    // A stored flag that differed from the same one afresh would have its order saved at every replan.
    !isSameOnceStored(record) && `changes when stored: ${en}`,
  ].filter((flaw) => flaw !== false);
}

function isSameOnceStored(value: unknown): boolean {
  if (typeof value === 'object' && value !== null) return Object.values(value).every(isSameOnceStored);
  return value !== undefined && Object.is(stored(value), value);
}

/** The same event with one field wrong, as a careless sender would have it. */
function spoiled(given: PbcEvent, random: Random): unknown {
  const field = random.pick([...Object.keys(given.data), 'centre', 'period']);
  const value = random.pick(['nowhere', 'upper', 'O1', ' x', '2031-01-01', 0, 0.25, 9999, -1, [], {}]);
  const time = random.chance(0.5) ? given.time : undefined;
  return { ...given, id: `${given.id}-spoiled`, time, data: { ...given.data, [field]: value } };
}

function offered(scene: Scene, input: unknown): object[] {
  const parsed = parseEvent(input);
  if (!parsed.ok) return parsed.faults;
  const [decision] = scene.offer([parsed.value]);
  return decision.kind === 'rejected' ? decision.faults : [];
}

function standingTexts(scene: Scene): object[] {
  const { state } = scene;
  const records = [...scene.orders.values()].filter(isPlaced).map((order) => recordOf(state, order));
  const open = state.orders.map((order) => progressOf(state, order));
  const bare = plantSchema.parse({ stages: stagesOf('pack', 'cut') });
  return [
    ...records.flatMap(({ summary, parked }) => [...summary.flags, ...parked]),
    ...scene.lastRoll.opening.schedule.unplannable,
    ...stockReportOf(state, open).parts.flatMap(({ flags }) => flags),
    ...editFaults(state.plant, bare, open),
  ];
}

test('whatever the events, all that the rules say is in every language', async () => {
  const sections = new Set<string>();
  for (const seed of SEEDS) {
    const scene = new Scene(anyPlant(seed), Date.now);
    const [source, random] = [new AnyEvents(seed), new Random(seed, 33)];
    for (let period = 0; period < 8; period++) {
      const events = source.inPeriod(period);
      const inputs = [...source.shuffled(events), ...events.map((each) => spoiled(each, random))];
      const faults = inputs.flatMap((input) => offered(scene, input));
      await scene.roll();
      const texts = [...faults, ...standingTexts(scene)];
      expect({ seed, flaws: [...new Set(texts.flatMap(flawsOf))] }).toEqual({ seed, flaws: [] });
      for (const { code } of inLanguage(texts) as { code: string }[]) sections.add(code.split('.')[0]);
    }
  }
  const wanted = 'absence bill field flag orderState period place plantEdit quantity rework routing schema';
  expect([...sections]).toEqual(
    expect.arrayContaining(`${wanted} split transfer unplannableLot work`.split(' ')),
  );
});

const LINES = { id: 'sew', centres: stagesOf('line-1', 'line-2') };
const calendar = (more: object) => ({ calendar: { hours: { mon: ['07:00-12:00'] }, ...more } });
const product = (more: object) => ({ products: [{ id: 'boot', minutes: { cut: 1 }, ...more }] });
const chain = (length: number, more: object = {}, quantity = 1, last = 'leather') => ({
  parts: Array.from({ length }, (_, at) => ({
    id: `p${at}`,
    components: [{ id: at + 1 < length ? `p${at + 1}` : last, quantity }],
    ...more,
  })),
});

test.each([
  ['plantFile.repeatedId', { stages: stagesOf('cut', 'cut') }],
  ['plantFile.idOfStage', { stages: [{ id: 'cut', centres: stagesOf('cut') }] }],
  ['plantFile.idOfCentre', { stages: [LINES, { ...LINES, id: 'pack' }] }],
  ['plantFile.aliasOfStage', { stages: [LINES, { id: 'cut', capacity: 1, aliases: ['SEW'] }] }],
  ['plantFile.aliasOfCentre', { stages: [LINES, { id: 'cut', capacity: 1, aliases: ['line-1'] }] }],
  ['place.unknown', product({ minutes: { glue: 1 } })],
  ['place.unknownStage', product({ leadMinutes: { glue: 1 } })],
  ['place.notStage', product({ centres: { glue: ['line-1'] } })],
  ['place.noCentres', product({ centres: { cut: ['line-1'] } })],
  ['routing.noMinutes', product({ minutes: {} })],
  ['routing.stageAndCentre', product({ minutes: { sew: 1, 'line-1': 1 } })],
  ['routing.setupWithoutMinutes', product({ setupMinutes: { 'line-1': 1 } })],
  ['routing.centreNotAllowed', product({ minutes: { 'line-1': 1 }, centres: { sew: ['line-2'] } })],
  ['bill.idleStage', product({ components: { sew: [{ id: 'thread', quantity: 1 }] } })],
  ['bill.partIsProduct', { ...product({}), parts: [{ id: 'boot' }] }],
  ['bill.circular', chain(40, {}, 1, 'p0')],
  ['bill.tooDeep', chain(101)],
  ['bill.tooManyUnits', chain(3, {}, 1e6)],
  ['bill.tooLongLead', chain(2, { leadPeriods: 600 })],
  ['calendar.noWindows', calendar({ hours: {} })],
  ['calendar.overlappingWindows', calendar({ hours: { mon: ['07:00-12:00', '11:00-15:00'] } })],
  ['calendar.windowsOutOfSequence', calendar({ hours: { mon: ['13:00-17:00', '07:00-12:00'] } })],
  ['calendar.runsIntoNextDay', calendar({ hours: { mon: ['22:00-08:00'], tue: ['07:00-12:00'] } })],
  ['calendar.holidayLength', calendar({ holidays: [{ from: '2027-03-02', to: '2027-02-01' }] })],
  [
    'calendar.minutesOnClosedDay',
    calendar({ overrides: [{ date: '2027-03-02', stage: 'cut', minutes: 5 }] }),
  ],
  ['calendar.repeatedOverride', calendar({ overrides: Array(2).fill({ date: '2027-03-02', hours: [] }) })],
])('a plant is refused with %s in every language', (code, settings) => {
  const faults = plantFaults(plantSchema.parse({ stages: [...stagesOf('cut'), LINES], ...settings }));
  expect(inLanguage(faults)).toContainEqual(expect.objectContaining({ code }));
  expect(faults.flatMap(flawsOf)).toEqual([]);
});

test("numbers get the reader's decimal mark, and users' text stays as it was written", async () => {
  const scene = new Scene({ stages: stagesOf('cut') });
  const order = "{a} l'{b} <i>";
  await scene.place(order, 3, { cut: 2000.5 });
  const faults = [
    event('work.completed', { order, stage: 'cut', good: 4.825 }),
    event('order.expedited', { order }),
  ].flatMap((each) => offered(scene, each));
  expect(inLanguage(faults, 'pt-BR')).toEqual([
    { field: 'data.good', code: 'field.notWhole', message: 'deve ser um número inteiro, mas é 4,825' },
    {
      field: 'data.order',
      code: 'orderState.unreleasable',
      message: expect.stringContaining(`"${order}" não pode ser liberado. Precisa de 2000,5 minutos em cut`),
    },
  ]);
});

test('a flag that was stored without its phrase stays English, and gains it at the next plan', async () => {
  const scene = await made({ cut: 120 }, 1);
  await scene.send([event('capacity.changed', { stage: 'sew', from: 1, to: 1_000_000, minutes: 0 })]);
  await scene.replan();
  const order = scene.orders.get('A');
  order.outlook.flags = stored(order.outlook.flags).map(({ kind, stage, message }) => ({
    kind,
    stage,
    message,
  }));
  const saved = () => inLanguage(stored(recordOf(scene.state, scene.orders.get('A')).summary.flags), 'es');

  const surplus = {
    kind: 'surplus',
    stage: 'cut',
    code: 'flag.surplus',
    message: 'cut reportó 120 buenas, 20 más de lo necesario.',
  };
  const stalled = { kind: 'stalled', stage: 'sew' };
  expect(saved()).toEqual([surplus, { ...stalled, message: expect.stringMatching(/^Lot 1 waits at sew/) }]);
  await scene.replan();
  expect(saved()).toEqual([
    surplus,
    { ...stalled, code: 'flag.stalled', message: expect.stringMatching(/^El lote 1 espera en sew/) },
  ]);
});
