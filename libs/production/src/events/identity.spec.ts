import { describeFaults, type PbcEvent, plantSchema } from '#contracts';
import { Timeline } from '../calendar/timeline.js';
import { event } from '../scene.fixture.js';
import { retiredEventOf } from './content.js';
import type { Arrival } from './facts.js';
import { eventKey, type LogEntry } from './log.js';
import { type KnownFacts, PlantFacts } from './plant-facts.js';

type From = Pick<Arrival, 'sender' | 'terminal' | 'formerKey'>;

const CUT: From = { terminal: { stage: 'cut' } };
const LINE: From = { terminal: { stage: 'sew', centre: 'l1' } };
const ERP: From = { sender: 'ingest' };
const PLANNER: From = { sender: 'planner' };
const NAME = { source: 'erp', id: '1001' };
const SECOND = { source: 'pbc/reused/erp', id: '1001' };

const named = (type: string, data: object, more: object = {}) => event(type, data, { ...NAME, ...more });
const report = (more: object = {}, envelope: object = {}) =>
  named('work.completed', { order: 'A', stage: 'cut', good: 3, ...more }, envelope);
const placement = (more: object = {}) =>
  named('order.placed', { order: 'B', quantity: 5, due: 3, minutes: { cut: 5, sew: 5 }, ...more });
const rework = (to: string) => named('work.returned', { order: 'A', stage: 'sew', to, quantity: 1 });
const breakdown = (minutes: number) => named('capacity.changed', { stage: 'cut', from: 1, to: 1, minutes });

class Intake {
  readonly facts: PlantFacts;
  private at = 0;

  constructor(known?: KnownFacts, aliases = ['Press']) {
    const centres = ['l1', 'l2'].map((id) => ({ id, capacity: 100 }));
    const plant = plantSchema.parse({
      stages: [
        { id: 'cut', capacity: 100, aliases },
        { id: 'sew', centres },
      ],
    });
    this.facts = new PlantFacts({ plant, timeline: new Timeline(plant, [], 0) }, known);
  }

  /** The outcome, or the reason for a refusal. */
  take(sent: PbcEvent, from = PLANNER) {
    const decision = this.facts.apply(sent, { ...from, key: eventKey(sent), at: ++this.at });
    return decision.kind === 'rejected' ? describeFaults(decision.faults) : decision.kind;
  }

  goodOfA() {
    return this.facts.order('A').reports.map(({ good }) => good);
  }
}

function entryOf(first: PbcEvent, from = PLANNER): LogEntry {
  const intake = new Intake();
  expect(intake.take(first, from)).toBe('accepted');
  return JSON.parse(JSON.stringify(intake.facts.logged(eventKey(first))));
}

describe('a repeat is a duplicate, also once the first is retired,', () => {
  it.each<[string, PbcEvent, PbcEvent, From?, From?]>([
    ['with its keys in another sequence', placement(), placement({ minutes: { sew: 5, cut: 5 } })],
    [
      'with a new time',
      report({}, { time: '2020-01-01T00:00:00Z' }),
      report({}, { time: '2020-01-01T00:00:09Z' }),
    ],
    ['with a default spelt out', report(), report({ scrap: 0, lot: undefined })],
    ['by an alias', report(), report({ stage: 'PRESS' })],
    ['with its centre as its stage', report({ stage: 'sew', centre: 'l1' }), report({ stage: 'l1' })],
    ['sent back to an alias', rework('cut'), rework('Press')],
    [
      'without the centre that a token added',
      report({ stage: 'sew', centre: 'l1' }),
      report({ stage: 'sew' }),
      LINE,
      ERP,
    ],
    [
      'with the centre that a token adds',
      report({ stage: 'sew' }),
      report({ stage: 'sew', centre: 'l1' }),
      ERP,
      LINE,
    ],
  ])('%s', (_, first, again, ...[firstFrom, from]) => {
    const entry = entryOf(first, firstFrom);
    expect(new Intake({ log: [entry] }).take(again, from)).toBe('duplicate');
    expect(new Intake({ retired: [retiredEventOf(entry)] }).take(again, from)).toBe('duplicate');
  });

  it('by an alias that is gone', () => {
    const entry = entryOf(report({ stage: 'Press' }));
    for (const known of [{ log: [entry] }, { retired: [retiredEventOf(entry)] }])
      expect(new Intake(known, []).take(report({ stage: 'Press' }))).toBe('duplicate');
  });
});

it.each<[PbcEvent, PbcEvent, string]>([
  [report(), report({ good: 7 }), 'data.good was 3 and is now 7'],
  [report(), report({ order: 'Z', scrap: 1 }), 'data.order was "A" and is now "Z", data.scrap differs'],
  [report(), report({ stage: 'sew' }), 'data.stage differs'],
  [report({ stage: 'l1' }), report({ stage: 'l2' }), 'data.centre differs'],
  [report({ stage: 'l1' }), report({ stage: 'sew' }), 'data.centre differs'],
  [report(), placement(), 'type was "pbc.work.completed" and is now "pbc.order.placed"'],
  [placement({ customer: 'Secret' }), placement({ customer: 'Other' }), 'data.customer differs'],
])('other content is refused, with how it differs (%#)', (first, other, how) => {
  const entry = entryOf(first);
  expect(new Intake({ log: [entry] }).take(other, ERP)).toBe(
    `id "1001" of the source "erp" already names another event: ${how}. A new event needs a new id`,
  );
  expect(new Intake({ retired: [retiredEventOf(entry)] }).take(other, ERP)).toMatch(
    /past the retention time/,
  );
});

it('keeps the digest that retired events are stored with', () => {
  expect(retiredEventOf(entryOf(placement())).digest).toBe('b03c28ea-3b3d-880e-8d9e-510e2693355a');
});

describe('an event that an earlier release stored', () => {
  const old = (first: PbcEvent) => new Intake({ log: [{ ...entryOf(first), sender: null }] });

  it('is compared too, but a tablet may repeat it with more fields', () => {
    expect(old(report()).take(report({ good: 7 }), CUT)).toMatch(/good was 3/);
    expect(old(report()).take(report({ scrap: 5 }), CUT)).toMatch(/scrap differs/);
    expect(old(report()).take(report({ operator: 'ann' }), CUT)).toBe('duplicate');
    expect(old(report()).take(report({ operator: 'ann' }), ERP)).toMatch(/operator differs/);
  });

  it('is found under the id as that release read it', () => {
    const first = report({}, { id: '"1001"' });
    const from = { formerKey: eventKey(first) };
    expect(old(first).take(report(), from)).toBe('duplicate');
    expect(new Intake({ log: [entryOf(first)] }).take(report(), from)).toBe('accepted');
  });

  it('makes any event a duplicate if only its key was kept', () => {
    const retired = [{ key: eventKey(NAME), stage: null, digest: null }];
    expect(new Intake({ retired }).take(placement())).toBe('duplicate');
  });
});

describe("a terminal's event", () => {
  function withBothReports() {
    const intake = new Intake();
    expect([intake.take(report(), CUT), intake.take(report({ good: 7 }), ERP)]).toEqual([
      'accepted',
      'accepted',
    ]);
    return intake;
  }

  it("keeps out no other sender's, and each counts once", () => {
    const intake = withBothReports();
    expect([intake.take(report(), CUT), intake.take(report({ good: 7 }), ERP)]).toEqual([
      'duplicate',
      'duplicate',
    ]);
    expect(intake.take(report({ good: 8 }), PLANNER)).toMatch(/good was 7 and is now 8/);
    expect(intake.take(report({ good: 8 }), CUT)).toMatch(/good was 3 and is now 8/);
    expect(intake.goodOfA()).toEqual([3, 7]);
    expect(new Intake({ retired: [retiredEventOf(entryOf(report(), CUT))] }).take(placement(), ERP)).toBe(
      'accepted',
    );
  });

  it.each<[string, From, string, object, number]>([
    ['the terminal', CUT, 'erp', NAME, 7],
    ['the later sender', ERP, 'erp/undo', NAME, 3],
    ["that source with a planner's token", PLANNER, 'erp', NAME, 3],
    ["a reader of the log, of the terminal's", PLANNER, 'dashboard', NAME, 7],
    ['a reader of the log, of the other', PLANNER, 'dashboard', SECOND, 3],
  ])('and another under its id: a reversal by %s finds the right one', (_, from, source, target, left) => {
    const intake = withBothReports();
    expect(intake.take(event('work.reversed', target, { source }), from)).toBe('accepted');
    expect(intake.goodOfA()).toEqual([left]);
  });

  it('takes no reversal that waits for the report of another', () => {
    const intake = new Intake();
    intake.take(event('work.reversed', NAME), ERP);
    intake.take(breakdown(10), CUT);
    expect([intake.take(report(), ERP), intake.goodOfA()]).toEqual(['accepted', []]);
  });

  it('does not stand in for the same reversal with more rights', () => {
    const intake = new Intake();
    const reversal = event('work.reversed', NAME);
    expect([intake.take(reversal, LINE), intake.take(reversal, ERP)]).toEqual(['accepted', 'accepted']);
    expect([intake.take(report(), ERP), intake.goodOfA()]).toEqual(['accepted', []]);
  });

  it("is not the breakdown that another sender's `undoes` means", () => {
    const intake = new Intake();
    intake.take(breakdown(10), CUT);
    intake.take(breakdown(20), ERP);
    for (const from of [CUT, ERP])
      intake.take(event('capacity.changed', { ...breakdown(100).data, undoes: NAME }), from);
    expect(
      intake.facts
        .takeEffects()
        .capacity.slice(2)
        .map(({ reverses }) => reverses),
    ).toEqual([NAME, SECOND].map(eventKey));
  });
});

it.each([
  ['pbc/import', [false, true, true]],
  ['pbc/what-if', [false, false, true]],
  ['pbc/correction', [false, false, true]],
  ['pbc/reused/erp', [false, false, false]],
  ['pbc/scanner', [true, true, true]],
])('a terminal, `ingest` and a planner may send under %s: %j', (source, expected) => {
  const outcomes = [CUT, ERP, PLANNER].map((from) => new Intake().take(report({}, { source }), from));
  expect(outcomes).toEqual(
    expected.map((may) => (may ? 'accepted' : expect.stringMatching(/keeps for its own/))),
  );
});
