import { ADMIN_TOKEN, eventually } from './processes.js';

let counter = 0;

export const event = (type: string, data: object, envelope: object = {}) => ({
  specversion: '1.0',
  id: `e${++counter}`,
  source: 'test',
  type: `pbc.${type}`,
  data,
  ...envelope,
});

export const placed = (
  order: string,
  quantity: number,
  due: number | string,
  minutes: object | undefined,
  more: object = {},
) => event('order.placed', { order, quantity, due, minutes, ...more });

export const completed = (order: string, stage: string, good: number, more: object = {}) =>
  event('work.completed', { order, stage, good, ...more });

export const TWO_STAGES = {
  stages: [
    { id: 'cut', capacity: 100 },
    { id: 'stitch', capacity: 100 },
  ],
  rollMode: 'manual',
};

/** What a text leaves behind when it loses its phrase, or keeps it, on the way out. */
const MISWORDED = /"phrases":\{"isWorded"|\[object Object\]|"\w*[cC]ode":"other"|Codes":\[[^\]]*"other"/;

export function parseReply(json: string) {
  const found = MISWORDED.exec(json);
  if (found)
    throw new Error(
      `A reply holds ${found[0]}: ${json.slice(Math.max(0, found.index - 300), found.index + 200)}`,
    );
  return JSON.parse(json);
}

/** Plain HTTP with none of the product's code, as an outside program would use it. */
export async function request(
  url: string,
  method: string,
  path: string,
  body?: unknown,
  token: string | null = ADMIN_TOKEN,
  headers: Record<string, string> = {},
) {
  const response = await fetch(`${url}/api/v1${path}`, {
    method,
    headers: {
      'content-type': 'application/json',
      ...(token !== null && { authorization: `Bearer ${token}` }),
      ...headers,
    },
    body:
      body === undefined
        ? undefined
        : typeof body === 'string' || body instanceof Uint8Array
          ? body
          : JSON.stringify(body),
  });
  return { status: response.status, headers: response.headers, body: parseReply(await response.text()) };
}

export class TestPlant {
  period = 0;

  constructor(
    public url: string,
    readonly id = `plant-${++counter}`,
  ) {}

  static async create(url: string, document: object = TWO_STAGES) {
    const plant = new TestPlant(url);
    await plant.ok('PUT', '', document);
    return plant;
  }

  request(method: string, path: string, body?: unknown, token?: string | null) {
    return request(this.url, method, `/plants/${this.id}${path}`, body, token);
  }

  async ok(method: string, path: string, body?: unknown) {
    const reply = await this.request(method, path, body);
    if (reply.status !== 200)
      throw new Error(`${method} ${path}: ${reply.status} ${JSON.stringify(reply.body)}`);
    return reply.body;
  }

  get(path: string) {
    return this.ok('GET', path);
  }

  async send(...events: object[]) {
    const receipt = await this.ok('POST', '/events', events);
    expect(receipt.rejected).toEqual([]);
    return receipt;
  }

  async roll(times = 1) {
    while (times-- > 0) await this.ok('POST', '/rolls', { open: ++this.period });
  }

  release(stage: string) {
    return this.get(`/stages/${encodeURIComponent(stage)}/release`);
  }

  /** A release as lines of `list order quantity minutes available`, in working sequence. */
  async lines(stage: string): Promise<string[]> {
    const release = await this.release(stage);
    return ['express', 'bottleneck', 'normal'].flatMap((list) =>
      release[list].map(
        (item: Record<string, unknown>) =>
          `${list} ${item.order} ${item.quantity}u ${item.minutes}min ${item.available}av`,
      ),
    );
  }

  order(order: string) {
    return this.get(`/orders/${encodeURIComponent(order)}`);
  }

  async flags(order: string): Promise<string[]> {
    return (await this.order(order)).flags.map((flag: Record<string, string>) =>
      [flag.kind, flag.stage].join(' ').trim(),
    );
  }

  /** The plan, once it covers every event so far. */
  plan() {
    return eventually(async () => {
      const plan = await this.get('/plan');
      expect(plan.current).toBe(true);
      return plan;
    });
  }

  async stream({ token = ADMIN_TOKEN, lastEventId = undefined as string | undefined } = {}) {
    const controller = new AbortController();
    const response = await fetch(`${this.url}/api/v1/plants/${this.id}/stream`, {
      headers: {
        authorization: `Bearer ${token}`,
        ...(lastEventId !== undefined && { 'last-event-id': lastEventId }),
      },
      signal: controller.signal,
    });
    expect(response.status).toBe(200);
    const events: { id: string; type: string; data: ReturnType<typeof JSON.parse> }[] = [];
    const read = async () => {
      let rest = '';
      for await (const text of response.body!.pipeThrough(new TextDecoderStream())) {
        const frames = (rest + text).split('\n\n');
        rest = frames.pop()!;
        for (const frame of frames) {
          const match = /^id: (.*)\nevent: (.*)\ndata: (.*)$/s.exec(frame);
          if (match) events.push({ id: match[1], type: match[2], data: parseReply(match[3]) });
        }
      }
    };
    return { events, ended: read().catch(() => undefined), close: () => controller.abort() };
  }
}
