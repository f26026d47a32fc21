import type { Token } from '#contracts';
import { hashOfSecret } from '#store';
import { TokenFinder } from './token-finder.js';

function finderOver(...secrets: string[]) {
  const table = new Map<string, Token>();
  const put = (secret: string, revokedAt: string | null = null) =>
    table.set(hashOfSecret(secret), { id: secret, revokedAt } as Token);
  for (const secret of secrets) put(secret);
  const asked = { queries: 0 };
  const query = <T>(result: T) => {
    asked.queries++;
    return Promise.resolve(result);
  };
  const finder = new TokenFinder({
    byHash: (hash) => query(table.get(hash)),
    allByHash: () => query(new Map(table)),
  });
  const findBad = () => Promise.all(Array.from({ length: 2_000 }, (_, index) => finder.find(`bad ${index}`)));
  return { finder, put, asked, findBad };
}

it('asks the database a few times for any number of bad tokens, and still finds the good ones among them', async () => {
  const { finder, put, asked, findBad } = finderOver('old');
  const bad = findBad();
  put('new');
  expect(await Promise.all([finder.find('old'), finder.find('new')])).toMatchObject([
    { id: 'old' },
    { id: 'new' },
  ]);
  expect(new Set(await bad)).toEqual(new Set([undefined]));
  expect(asked.queries).toBeLessThan(50);
});

it('sees at once that a token is revoked, and then asks no more about it', async () => {
  const { finder, put, asked } = finderOver('tablet');
  await finder.find('tablet');
  put('tablet', '2027-01-01T00:00:00Z');
  for (let tries = 0; tries < 5; tries++) expect((await finder.find('tablet'))?.revokedAt).toBeTruthy();
  expect(asked.queries).toBe(2);
});
