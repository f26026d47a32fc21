import { timingSafeEqual } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { type Access, eitherOf, quote, Refusal, type RouteSpec } from '#contracts';
import { mention, phrases } from '#language';
import { hashOfSecret, Store } from '#store';
import { RateLimit } from './rate-limit.js';
import { Runtime } from './runtime.js';
import { TokenFinder } from './token-finder.js';

const text = phrases('access');
const overLimit = phrases('overLimit');

const CONFIGURED_ADMIN: Access = {
  id: 'environment',
  name: 'PBC_ADMIN_TOKEN',
  role: 'admin',
  plant: null,
  stage: null,
  centre: null,
};

@Injectable()
export class Authenticator {
  private readonly requests: RateLimit;
  private readonly failures: RateLimit;
  private readonly tokens: TokenFinder;

  constructor(
    private readonly runtime: Runtime,
    store: Store,
  ) {
    this.tokens = new TokenFinder(store.tokens);
    const { requestsPerSecond } = runtime.settings;
    this.requests = new RateLimit(requestsPerSecond, overLimit.requests);
    this.failures = new RateLimit(requestsPerSecond, overLimit.requestsWithoutToken);
  }

  /** Limits go by the token, so that a stranger behind the same proxy cannot lock the terminals out. */
  async admit(authorization: string | undefined, address = ''): Promise<Access> {
    const access = await this.identify(authorization).catch((error: unknown) => {
      if (error instanceof Refusal) this.failures.take(address);
      throw error;
    });
    this.requests.take(access.id);
    return access;
  }

  private async identify(authorization: string | undefined): Promise<Access> {
    const secret = /^Bearer +(\S+)$/i.exec(authorization ?? '')?.[1];
    if (secret === undefined) throw new Refusal(401, text.noToken);
    const { adminToken } = this.runtime.settings;
    if (
      adminToken &&
      timingSafeEqual(Buffer.from(hashOfSecret(secret)), Buffer.from(hashOfSecret(adminToken)))
    ) {
      return CONFIGURED_ADMIN;
    }
    const token = await this.tokens.find(secret);
    if (!token) throw new Refusal(401, text.unknownToken);
    const { createdAt, revokedAt, ...access } = token;
    if (revokedAt) throw new Refusal(401, text.revokedToken({ time: mention.date(revokedAt) }));
    return access;
  }
}

export const mayCall = ({ role }: Access, route: RouteSpec): boolean =>
  role === 'admin' || route.roles.includes(role);

export function authorise(
  access: Access,
  route: RouteSpec,
  parameters: { plant?: string; stage?: string },
): void {
  if (!mayCall(access, route)) {
    throw new Refusal(
      403,
      text.otherRole({ needed: eitherOf(['admin', ...route.roles]), role: access.role }),
    );
  }
  for (const scope of ['plant', 'stage'] as const) {
    const [bound, asked] = [access[scope], parameters[scope]];
    if (bound !== null && asked !== undefined && bound !== asked) {
      const refusal = scope === 'plant' ? text.otherPlant : text.otherStage;
      throw new Refusal(403, refusal({ own: quote(bound), named: quote(asked) }));
    }
  }
}
