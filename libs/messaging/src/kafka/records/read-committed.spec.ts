import { Random } from '#random';
import { COMPRESSIONS, loadCodec } from './codecs.js';
import { type BatchPlan, LINKED_LZ4, marker, OLD_LOGS, run, writeBatch } from './logs.fixture.js';
import { type FetchedLog, type Part, readCommitted } from './read-committed.js';

const MIB = 1024 * 1024;
const COMPRESSED = COMPRESSIONS.slice(1);
const KEYS = [undefined, Buffer.alloc(0), Buffer.alloc(4), Buffer.from([0, 0, 0, 1])];

const logOf = async (...plans: BatchPlan[]) => Buffer.concat(await Promise.all(plans.map(writeBatch)));

async function read(log: Buffer, more: Partial<FetchedLog> = {}, limitBytes = MIB) {
  const fetched = { from: 0, endOffset: 1e9, aborted: [], log, ...more };
  const parts: Part[] = [];
  for await (const part of readCommitted(fetched, limitBytes)) parts.push(part);
  const records = parts.flatMap((part) => part.records);
  const { unreadable, nextOffset = fetched.from } = parts.at(-1) ?? {};
  return { parts, records, values: records.map(({ value }) => String(value)), unreadable, nextOffset };
}

/** Interleaves three producers' transactions with plain records, and compacts some records away. */
function anyHistory(random: Random) {
  const plans: BatchPlan[] = [];
  const aborted: { producerId: bigint; firstOffset: number; lastOffset: number }[] = [];
  const open = new Map<bigint, BatchPlan[]>();
  const visible: BatchPlan[] = [];
  // They differ only past what a number can hold.
  const producers = [0n, 1n, 2n].map((id) => 2n ** 60n + id);
  let end = 0;
  const finish = (producerId: bigint) => {
    const batches = open.get(producerId)!;
    const outcome = random.pick(['abort', 'commit'] as const);
    if (outcome === 'commit') visible.push(...batches);
    else aborted.push({ producerId, firstOffset: batches[0].first, lastOffset: end });
    plans.push(marker(end++, producerId, outcome));
    open.delete(producerId);
  };
  for (let step = 0; step < 25; step++) {
    const producerId = random.pick([undefined, ...producers]);
    if (producerId && open.has(producerId) && random.chance(0.5)) {
      finish(producerId);
      continue;
    }
    const values = Array.from({ length: random.whole(1, 4) }, (_, index) => `${end + index}`);
    const plan = run(end, values, { producerId, compression: random.pick(COMPRESSIONS) });
    plan.records = plan.records
      .filter(() => random.chance(0.7))
      .map((record) => ({ ...record, key: random.pick(KEYS) }));
    end += values.length;
    plans.push(plan);
    if (producerId) open.set(producerId, [...(open.get(producerId) ?? []), plan]);
    else visible.push(plan);
  }
  [...open.keys()].forEach(finish);
  const offsets = visible.flatMap(({ records }) => records.map(({ offset }) => offset));
  return { plans, aborted, end, offsets: offsets.sort((a, b) => a - b) };
}

it('gives just the committed and plain records, wherever fetches start and are cut off', async () => {
  for (let seed = 0; seed < 150; seed++) {
    const random = new Random(seed);
    const { plans, aborted, end, offsets } = anyHistory(random);
    const batches = await Promise.all(plans.map(writeBatch));
    const start = random.chance(0.5) ? 0 : random.below(end);
    const seen: string[] = [];
    for (let from = start; from < end;) {
      const rest = batches.filter((_, index) => plans[index].last >= from);
      const log = Buffer.concat(rest).subarray(0, rest[0].length + random.below(900));
      // A broker lists them by their markers.
      const got = await read(log, { from, aborted: aborted.filter(({ lastOffset }) => lastOffset >= from) });
      expect([seed, got.unreadable, got.nextOffset > from]).toEqual([seed, undefined, true]);
      seen.push(...got.values);
      from = got.nextOffset;
    }
    expect([seed, seen]).toEqual([seed, offsets.filter((offset) => offset >= start).map(String)]);
  }
});

it.each(OLD_LOGS)('reads format %i with %s, before newer batches', async (_, __, base64) => {
  const log = Buffer.concat([Buffer.from(base64, 'base64'), await logOf(run(43, ['d']))]);
  const { records, nextOffset } = await read(log, { from: 41 });
  expect(records.map(({ offset, value }) => `${offset}${value}`)).toEqual(['41b', '42c', '43d']);
  expect(nextOffset).toBe(44);
  log[log.readInt32BE(8) + 11] ^= 1;
  expect((await read(log, { from: 40 })).unreadable).toMatchObject({ fault: { kind: 'checksum' } });
});

it('takes the last of a repeated header, and a null one as absent', async () => {
  const headers: [string, string | null][] = [
    ['ce_id', '1'],
    ['CE_ID', '2'],
    ['gone', 'x'],
    ['gone', null],
    ['constructor', 'c'],
    ['', ''],
  ];
  const log = await logOf({ first: 0, last: 0, records: [{ offset: 0, value: null, headers }] });
  const [record] = (await read(log)).records;
  expect([...record.headers].join(' ')).toBe('ce_id,2 constructor,c ,');
  expect(record.value).toBeNull();
});

it('hands out long and large batches in parts, and holds one large batch at a time', async () => {
  const long = await read(await logOf(run(0, Array(12_000).fill('x'))));
  expect(long.parts.map(({ nextOffset }) => nextOffset)).toEqual([5_000, 10_000, 12_000]);

  const log = await logOf(run(0, Array(3).fill(Buffer.alloc(4 * MIB)), { compression: 'zstd' }));
  const [first, second] = [0, 1].map(() =>
    readCommitted({ from: 0, endOffset: 3, aborted: [], log }, 16 * MIB),
  );
  expect((await first.next()).value.nextOffset).toBe(2);
  const waiting = second.next();
  expect(await Promise.race([waiting, new Promise((resolve) => setImmediate(resolve, 'waits'))])).toBe(
    'waits',
  );
  await first.return(undefined);
  expect((await waiting).value.nextOffset).toBe(2);
  await second.return(undefined);
});

describe('a batch that cannot be read', () => {
  const between = (more: Partial<BatchPlan>, values = ['b', 'c']) =>
    logOf(run(0, ['a']), run(1, values, more), run(3, ['d']));
  const passed = (fault: object, firstOffset = 1) => ({
    unreadable: { firstOffset, lastOffset: 2, fault },
    nextOffset: 3,
  });

  it.each(COMPRESSED)('is named and passed if %s makes it too large', async (compression) => {
    const got = await read(await between({ compression }, ['b', 'c'.repeat(MIB)]));
    expect(got).toMatchObject({ values: ['a'], ...passed({ kind: 'too-large', limitBytes: MIB }) });
  });

  it.each<[string, BatchPlan['spoil'], object]>([
    ['an unknown codec', (batch) => (batch[22] = 6), { kind: 'unknown-codec', codec: 6 }],
    ['an unknown format', (batch) => (batch[16] = 3), { kind: 'unknown-format', format: 3 }],
    ['a negative count', (batch) => batch.writeInt32BE(-1, 57), { kind: 'corrupt' }],
    ...COMPRESSED.map((name, index): [string, BatchPlan['spoil'], object] => [
      `data that is not ${name}`,
      (batch) => (batch[22] = index + 1),
      { kind: 'corrupt' },
    ]),
  ])('is named and passed if it has %s', async (_, spoil, fault) => {
    expect(await read(await between({ spoil }))).toMatchObject({ values: ['a'], ...passed(fault) });
  });

  it('keeps the records before a malformed one', async () => {
    const got = await read(await between({ spoil: (batch) => (batch[69] = 126) }));
    expect(got).toMatchObject({ values: ['a', 'b'], ...passed({ kind: 'corrupt' }, 2) });
  });

  it('does not take the next batch with it when the damage is in its offsets', async () => {
    const log = await between({});
    log[log.readInt32BE(8) + 12 + 24] = 1;
    expect(await read(log)).toMatchObject(passed({ kind: 'checksum' }));
  });

  it('does not hold back earlier batches when even its length is lost', async () => {
    const log = Buffer.concat([await logOf(run(0, ['a'])), Buffer.alloc(80)]);
    expect(await read(log)).toMatchObject({ values: ['a'], nextOffset: 1 });
    await expect(read(log.subarray(-80), { from: 1 })).rejects.toThrow(/impossible length/);
  });

  it('is no dead letter if its transaction was aborted', async () => {
    const log = await between({ producerId: 7n, spoil: (batch) => (batch[22] |= 6) });
    const got = await read(log, { aborted: [{ producerId: 7n, firstOffset: 1 }] });
    expect(got).toMatchObject({ values: ['a', 'd'], unreadable: undefined });
  });

  it.each(COMPRESSIONS)('never stops the log, whatever is done to its %s data', async (compression) => {
    const random = new Random(1);
    const spoil = (batch: Buffer) => {
      for (let times = random.whole(1, 3); times > 0; times--)
        batch[random.whole(57, batch.length - 1)] = random.pick([0, 255, random.below(256)]);
    };
    const kinds = new Set<string | undefined>();
    for (let trial = 0; trial < 150; trial++) {
      const got = await read(await between({ compression, spoil }, ['b'.repeat(99), 'c']));
      expect(got.nextOffset).toBe(got.unreadable ? 3 : 4);
      kinds.add(got.unreadable?.fault.kind);
    }
    expect(kinds).toContain('corrupt');
  });
});

describe('a codec', () => {
  it.each(COMPRESSED)('of %s takes its limit to the byte', async (name) => {
    const codec = await loadCodec(name);
    const plain = Buffer.alloc(300_000, 'some text');
    const packed = await codec.compress(plain);
    expect(codec.decompress(packed, plain.length).equals(plain)).toBe(true);
    expect(() => codec.decompress(packed, plain.length - 1)).toThrow(/too-large/);
  });

  it.each(['gzip', 'lz4', 'zstd'] as const)('of %s joins frames, and stops at the limit', async (name) => {
    const codec = await loadCodec(name);
    const frame = await codec.compress(Buffer.alloc(MIB));
    expect(codec.decompress(Buffer.concat([frame, frame]), 2 * MIB)).toHaveLength(2 * MIB);
    // Had it gone on, it would have met the damage.
    const damagedLate = Buffer.concat([frame, frame, frame, frame.subarray(0, 20)]);
    expect(() => codec.decompress(damagedLate, MIB)).toThrow(/too-large/);
  });

  it('of lz4 reads blocks that refer to earlier ones', async () => {
    const plain = (await loadCodec('lz4')).decompress(Buffer.from(LINKED_LZ4, 'base64'), MIB);
    expect(plain.equals(Buffer.from('abcdefghijklmnopqrstuvw'.repeat(6_000)))).toBe(true);
  });
});
