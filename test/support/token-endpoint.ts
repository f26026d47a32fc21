import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { onCleanUp } from './processes.js';

/** Unsigned, which a Kafka broker accepts unless it is given a validator. */
export const unsignedToken = (claims: object) =>
  [{ alg: 'none' }, claims]
    .map((part) => `${Buffer.from(JSON.stringify(part)).toString('base64url')}.`)
    .join('');

export interface TokenRequest {
  /** The id and the secret, as they were encoded. */
  client: string;
  form: Record<string, string>;
}

/** An OAuth token endpoint on loopback. */
export async function startTokenEndpoint(answer: (request: TokenRequest) => [number, object | string]) {
  const requests: TokenRequest[] = [];
  const server = createServer(async (request, response) => {
    const client = Buffer.from(
      request.headers.authorization?.replace('Basic ', '') ?? '',
      'base64',
    ).toString();
    requests.push({ client, form: Object.fromEntries(new URLSearchParams(await text(request))) });
    const [status, body] = answer(requests.at(-1)!);
    response.writeHead(status, { connection: 'close', location: '/elsewhere' });
    response.end(typeof body === 'string' ? body : JSON.stringify(body));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const stop = () => new Promise((resolve) => server.close(resolve));
  onCleanUp(stop);
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/token`, requests, stop };
}
