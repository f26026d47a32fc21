import { createHash, randomBytes } from 'node:crypto';
import { type EntityManager, IsNull } from 'typeorm';
import type { IssuedToken, Token, TokenRequest } from '#contracts';
import { TokenRow } from '../entities/token.js';
import { notify } from '../notices.js';

/** Secrets are 256 random bits, so a fast hash is as safe for them as a slow one. */
export const hashOfSecret = (secret: string): string => createHash('sha256').update(secret).digest('hex');

export const newSecret = (): string => `pbc_${randomBytes(32).toString('base64url')}`;

function tokenOf({ id, name, role, plant, stage, centre, createdAt, revokedAt }: TokenRow): Token {
  return {
    id,
    name,
    role,
    plant,
    stage,
    centre,
    createdAt: createdAt.toISOString(),
    revokedAt: revokedAt?.toISOString() ?? null,
  };
}

export class Tokens {
  constructor(private readonly manager: EntityManager) {}

  async issue(
    { role, name, plant, stage, centre }: TokenRequest,
    createdBy: string | null,
    secret = newSecret(),
  ): Promise<IssuedToken> {
    const row: TokenRow = {
      id: randomBytes(6).toString('hex'),
      hash: hashOfSecret(secret),
      name: name ?? [role, plant, stage, centre].filter(Boolean).join(' '),
      role,
      plant: plant ?? null,
      stage: stage ?? null,
      centre: centre ?? null,
      createdAt: new Date(),
      revokedAt: null,
      createdBy,
      revokedBy: null,
    };
    await this.manager.insert(TokenRow, row);
    return { ...tokenOf(row), token: secret };
  }

  async byHash(hash: string): Promise<Token | undefined> {
    const rows = await this.manager.query<TokenRow[]>('SELECT * FROM tokens WHERE hash = $1', [hash]);
    return rows.map(tokenOf).at(0);
  }

  async allByHash(): Promise<Map<string, Token>> {
    const rows = await this.manager.query<TokenRow[]>('SELECT * FROM tokens');
    return new Map(rows.map((row) => [row.hash, tokenOf(row)]));
  }

  async list(): Promise<Token[]> {
    return (await this.manager.find(TokenRow, { order: { createdAt: 'ASC', id: 'ASC' } })).map(tokenOf);
  }

  async revoke(id: string, revokedBy: string): Promise<Token> {
    await this.manager.update(TokenRow, { id, revokedAt: IsNull() }, { revokedAt: new Date(), revokedBy });
    await notify(this.manager, { kind: 'token', token: id });
    return tokenOf(await this.manager.findOneByOrFail(TokenRow, { id }));
  }
}
