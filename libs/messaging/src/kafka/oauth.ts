import { readFile } from 'node:fs/promises';
import type { Mechanism } from 'kafkajs';
import { ExplainedError, rootCauseOf } from './errors.js';

const ENDPOINT_MS = 8_000;
const RENEW_AT_SHARE = 0.8;
/** kafkajs signs in again 10 s before a session ends, and must be given a newer token by then. */
const RENEW_BEFORE_MS = 30_000;
/** The longest that a token is used if it has been refused, or does not say when it expires. */
const DOUBTFUL_MS = 30_000;
/** Only these are quoted, since an endpoint or a broker may repeat what it was sent. */
const KNOWN_ERROR =
  /"(invalid_(request|client|grant|scope|token)|unauthorized_client|unsupported_grant_type|insufficient_scope|access_denied)"/;

export interface ClientCredentials {
  url: string;
  clientId: string;
  clientSecret: string;
  scope?: string;
}

export interface OAuthOptions {
  mechanism: 'oauthbearer';
  token: ClientCredentials | { file: string };
  extensions: Record<string, string>;
}

interface TokenSource {
  get(): Promise<string>;
  refused?(): void;
}

const isToken = (value: unknown): value is string =>
  typeof value === 'string' && /^[\x21-\x7e]+$/.test(value);
const knownErrorIn = (answer: string): string => KNOWN_ERROR.exec(answer)?.[1] ?? 'no known cause';
const formEncoded = (text: string): string => new URLSearchParams({ '': text }).toString().slice(1);

/** The parser's own error would quote the text. */
function fieldsOf(json: string): Record<string, unknown> {
  try {
    return { ...(JSON.parse(json) as object) };
  } catch {
    return {};
  }
}

/** By `expires_in` or the token's own `exp`, whichever is sooner. */
function lifetimeMsOf(token: string, expiresIn: unknown, now: number): number {
  const { exp } = fieldsOf(Buffer.from(token.split('.').at(1) ?? '', 'base64url').toString());
  const stated = [Number(expiresIn) * 1_000, Number(exp) * 1_000 - now].filter((ms) => ms > 0);
  return stated.length > 0 ? Math.min(...stated) : DOUBTFUL_MS;
}

/** OAuth's client credentials grant. All connections share one token, which is renewed before it expires. */
export class TokenEndpoint implements TokenSource {
  private held: { token: string; askedAt: number; renewAt: number; expiresAt: number } | undefined;
  private renewal: Promise<string> | undefined;

  constructor(
    private readonly credentials: ClientCredentials,
    private readonly now = Date.now,
  ) {}

  async get(): Promise<string> {
    const { held } = this;
    if (held && this.now() < held.renewAt) return held.token;
    try {
      return await (this.renewal ??= this.renew().finally(() => (this.renewal = undefined)));
    } catch (error) {
      if (held && this.now() < held.expiresAt) return held.token;
      throw error;
    }
  }

  refused(): void {
    if (this.held) this.held.renewAt = Math.min(this.held.renewAt, this.held.askedAt + DOUBTFUL_MS);
  }

  private async renew(): Promise<string> {
    const askedAt = this.now();
    const { access_token: token, expires_in: expiresIn } = fieldsOf(await this.ask());
    if (!isToken(token)) throw this.fault('answered without an access_token');
    const lifetimeMs = lifetimeMsOf(token, expiresIn, askedAt);
    const usedMs = Math.min(
      RENEW_AT_SHARE * lifetimeMs,
      Math.max(lifetimeMs / 2, lifetimeMs - RENEW_BEFORE_MS),
    );
    this.held = { token, askedAt, renewAt: askedAt + usedMs, expiresAt: askedAt + lifetimeMs };
    return token;
  }

  private async ask(): Promise<string> {
    const { url, clientId, clientSecret, scope } = this.credentials;
    const basic = Buffer.from(`${formEncoded(clientId)}:${formEncoded(clientSecret)}`).toString('base64');
    const [status, answer] = await fetch(url, {
      method: 'POST',
      headers: { authorization: `Basic ${basic}`, accept: 'application/json' },
      body: new URLSearchParams({ grant_type: 'client_credentials', ...(scope && { scope }) }),
      // The secret goes only where the setting says.
      redirect: 'manual',
      signal: AbortSignal.timeout(ENDPOINT_MS),
    })
      .then(async (response) => [response.status, await response.text()] as const)
      .catch((error: unknown) => {
        throw this.fault(`cannot be reached: ${rootCauseOf(error).message}`);
      });
    if (status !== 200) throw this.fault(`answered ${status}, with ${knownErrorIn(answer)}`);
    return answer;
  }

  private fault(what: string): Error {
    const { origin, pathname } = new URL(this.credentials.url);
    return new ExplainedError(`The OAuth token endpoint ${origin}${pathname} ${what}`);
  }
}

/** Read at each sign-in, since whoever keeps the file replaces the token in it. */
async function readTokenFile(file: string): Promise<string> {
  const text = await readFile(file, 'utf8').catch((error: unknown) => {
    throw new ExplainedError(`KAFKA_OAUTH_TOKEN_FILE cannot be read: ${rootCauseOf(error).message}`);
  });
  const token = text.trim();
  if (!isToken(token)) throw new ExplainedError(`KAFKA_OAUTH_TOKEN_FILE must hold one token, unlike ${file}`);
  return token;
}

/** RFC 7628. kafkajs's own version ignores the broker's answer, and so takes a refusal for a success. */
export function oauthBearer({ token: from, extensions }: OAuthOptions): Mechanism {
  const tokens: TokenSource =
    'file' in from ? { get: () => readTokenFile(from.file) } : new TokenEndpoint(from);
  return {
    mechanism: 'OAUTHBEARER',
    authenticationProvider: ({ saslAuthenticate }) => ({
      async authenticate() {
        const pairs = Object.entries({ auth: `Bearer ${await tokens.get()}`, ...extensions });
        const greeting = ['n,,', ...pairs.map((pair) => pair.join('=')), '', ''].join('\x01');
        // Both ways, the text follows its length.
        const bytes = Buffer.from(`\0\0\0\0${greeting}`);
        bytes.writeInt32BE(bytes.length - 4);
        const refusal = await saslAuthenticate({
          request: { encode: () => bytes },
          response: { decode: (answer) => answer.subarray(4), parse: String },
        });
        if (!refusal) return;
        tokens.refused?.();
        throw new ExplainedError(`The broker refused the OAuth token, with ${knownErrorIn(refusal)}`);
      },
    }),
  };
}
