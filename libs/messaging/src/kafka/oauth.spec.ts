import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { AuthenticationProviderArgs, SaslAuthenticateArgs } from 'kafkajs';
import { temporaryFolder } from '../../../../test/support/processes.js';
import { startTokenEndpoint, unsignedToken } from '../../../../test/support/token-endpoint.js';
import { oauthBearer, TokenEndpoint } from './oauth.js';

const CLIENT = { clientId: 'pbc:1', clientSecret: 'sécret +', scope: 'read write' };

it('shares one token, renews it before it expires, and keeps it while the endpoint fails', async () => {
  let [seconds, isUp] = [0, true];
  const { url, requests } = await startTokenEndpoint(() =>
    isUp ? [200, { access_token: `at-${seconds}`, expires_in: 1_000 }] : [503, ''],
  );
  const tokens = new TokenEndpoint({ url, ...CLIENT }, () => seconds * 1_000);
  const at = (time: number) => ((seconds = time), tokens.get());
  expect(await Promise.all([at(0), at(0)])).toEqual(['at-0', 'at-0']);
  expect(requests).toEqual([
    { client: 'pbc%3A1:s%C3%A9cret+%2B', form: { grant_type: 'client_credentials', scope: 'read write' } },
  ]);
  expect([await at(799), await at(800)]).toEqual(['at-0', 'at-800']);
  tokens.refused();
  expect([await at(829), await at(830)]).toEqual(['at-800', 'at-830']);
  isUp = false;
  expect(await at(1_829)).toBe('at-830');
  await expect(at(1_830)).rejects.toThrow(/answered 503/);
});

it.each([
  ['its own exp', { access_token: unsignedToken({ exp: 100 }), expires_in: 3_600 }, 70],
  ['expires_in as text', { access_token: 'opaque', expires_in: '3600' }, 2_880],
  ['nothing', { access_token: 'opaque' }, 15],
])('renews a token in time that has %s', async (_, answer, renewal) => {
  const { url, requests } = await startTokenEndpoint(() => [200, answer]);
  let seconds = 0;
  const tokens = new TokenEndpoint({ url, ...CLIENT }, () => seconds * 1_000);
  const counts = [];
  for (seconds of [0, renewal - 1, renewal]) counts.push((await tokens.get(), requests.length));
  expect(counts).toEqual([1, 1, 2]);
});

it.each<[number, object | string, string]>([
  [401, { error: 'invalid_client', error_description: 'not sécret +' }, 'answered 401, with invalid_client'],
  [400, { error: 'sécret +' }, 'answered 400, with no known cause'],
  [307, '', 'answered 307, with no known cause'],
  [200, 'sécret +', 'answered without an access_token'],
  [200, { access_token: 'a\x01b' }, 'answered without an access_token'],
])('says that the endpoint answered %i %j, and quotes no secret', async (status, body, said) => {
  const { url, requests } = await startTokenEndpoint(() => [status, body]);
  const asked = new TokenEndpoint({ url: `${url}?key=hidden`, ...CLIENT }).get();
  await expect(asked).rejects.toHaveProperty('message', `The OAuth token endpoint ${url} ${said}`);
  expect(requests).toHaveLength(1);
});

it('greets the broker with the token that is in the file now, and the extensions', async () => {
  const file = join(temporaryFolder(), 'token');
  const extensions = { logicalCluster: 'lkc-1' };
  const { authenticationProvider } = oauthBearer({ mechanism: 'oauthbearer', token: { file }, extensions });
  const greetings: string[] = [];
  const saslAuthenticate = async ({ request }: SaslAuthenticateArgs<unknown>) =>
    void greetings.push(String((await request.encode()).subarray(4)));
  const signIn = (token: string) => {
    writeFileSync(file, token);
    return authenticationProvider({ saslAuthenticate } as AuthenticationProviderArgs).authenticate();
  };
  await signIn('one\n');
  await signIn('two');
  expect(greetings).toEqual(
    ['one', 'two'].map((token) => `n,,\x01auth=Bearer ${token}\x01logicalCluster=lkc-1\x01\x01`),
  );
  await expect(signIn('')).rejects.toThrow(/must hold one token/);
});
