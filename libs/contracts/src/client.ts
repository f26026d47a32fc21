import type { z } from 'zod';
import { phrases } from '#language';
import { problemSchema, Refusal } from './problem.js';
import { API_ROOT, type ParametersOf, type ReplyOf, type RouteSpec } from './routes/route.js';

export type CallOptions<R extends RouteSpec> = ParametersOf<R> & {
  body?: R extends { body: z.ZodType } ? z.input<R['body']> : Blob;
  query?: Record<string, string | number | boolean | undefined>;
  headers?: Record<string, string>;
  signal?: AbortSignal;
};

const text = phrases('client');

async function refusalOf(response: Response): Promise<Refusal> {
  const problem = problemSchema.safeParse(await response.json().catch(() => undefined));
  if (!problem.success) {
    const answer = `${response.status} ${response.statusText}`;
    return new Refusal(response.status, text.strangeAnswer({ url: response.url, answer }));
  }
  const { type, title, status, detail, ...extensions } = problem.data;
  return new Refusal(status, detail, extensions);
}

/** Calls the routes of `routes` with their types. A problem document is thrown as a `Refusal`. */
export class ApiClient {
  constructor(
    readonly url: string,
    private readonly token: string,
    /** The language that the server is to answer in, asked for at each call. */
    private readonly language?: () => string,
  ) {}

  async call<R extends RouteSpec>(route: R, options: CallOptions<R>): Promise<ReplyOf<R>> {
    const response = await this.send(route, options);
    return (route.reply ? await response.json() : response) as ReplyOf<R>;
  }

  /** The same, for a caller that needs the reply's headers too. */
  async send<R extends RouteSpec>(route: R, options: CallOptions<R>): Promise<Response> {
    const parameters = options as Record<string, unknown>;
    const path = route.path.replace(/\{(\w+)\}/g, (_, name: string) =>
      encodeURIComponent(String(parameters[name])),
    );
    const query = new URLSearchParams();
    for (const [name, value] of Object.entries(options.query ?? {})) {
      if (value !== undefined) query.set(name, String(value));
    }
    const search = query.size > 0 ? `?${query.toString()}` : '';
    const response = await fetch(this.url.replace(/\/+$/, '') + API_ROOT + path + search, {
      method: route.method,
      headers: {
        authorization: `Bearer ${this.token}`,
        ...(this.language && { 'accept-language': this.language() }),
        ...(route.body && { 'content-type': 'application/json' }),
        ...options.headers,
      },
      body: route.body ? JSON.stringify(options.body) : (options.body as Blob | undefined),
      signal: options.signal,
    });
    if (!response.ok) throw await refusalOf(response);
    return response;
  }
}
