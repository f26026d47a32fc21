import { fileURLToPath } from 'node:url';
import { readKafkaSettings } from './kafka-settings.js';

const FILE = fileURLToPath(import.meta.url);
const OAUTH = { KAFKA_SASL_MECHANISM: 'OAUTHBEARER' };
const CLIENT = {
  ...OAUTH,
  KAFKA_OAUTH_TOKEN_URL: 'https://login.example/token',
  KAFKA_OAUTH_CLIENT_ID: 'pbc',
  KAFKA_OAUTH_CLIENT_SECRET: 'hidden',
};

const read = (given: Record<string, string | undefined>) =>
  readKafkaSettings({ KAFKA_BROKERS: 'broker:9092', ...given });

it('reads OAuth, compression and the limit of a batch', () => {
  expect(read({})).toMatchObject({ compression: 'gzip', batchBytes: 128 * 2 ** 20 });
  expect(read({ KAFKA_COMPRESSION: 'ZSTD' })?.compression).toBe('zstd');
  expect(read({ ...CLIENT, KAFKA_OAUTH_SCOPE: 'a b', KAFKA_OAUTH_EXTENSIONS: 'a=1, b=c=d' })?.sasl).toEqual({
    mechanism: 'oauthbearer',
    token: { url: 'https://login.example/token', clientId: 'pbc', clientSecret: 'hidden', scope: 'a b' },
    extensions: { a: '1', b: 'c=d' },
  });
  expect(read({ ...OAUTH, KAFKA_OAUTH_TOKEN_FILE: FILE })?.sasl).toMatchObject({ token: { file: FILE } });
});

it.each([
  [{ KAFKA_COMPRESSION: 'brotli' }, /KAFKA_COMPRESSION.*zstd/],
  [{ KAFKA_BATCH_MIB: '0' }, /KAFKA_BATCH_MIB/],
  [OAUTH, /needs either/],
  [{ ...CLIENT, KAFKA_OAUTH_CLIENT_ID: undefined }, /needs either/],
  [{ ...CLIENT, KAFKA_OAUTH_TOKEN_FILE: FILE }, /needs either/],
  [{ ...OAUTH, KAFKA_OAUTH_TOKEN_FILE: `${FILE}.missing` }, /KAFKA_OAUTH_TOKEN_FILE cannot be read/],
  [{ ...CLIENT, KAFKA_OAUTH_TOKEN_URL: 'https://pbc:hidden@login.example' }, /TOKEN_URL must be a URL/],
  [{ ...CLIENT, KAFKA_OAUTH_TOKEN_URL: 'login.example:443' }, /TOKEN_URL must be a URL/],
  [{ ...CLIENT, KAFKA_OAUTH_EXTENSIONS: 'hidden' }, /must be name=value/],
  [{ ...CLIENT, KAFKA_OAUTH_EXTENSIONS: 'auth=hidden' }, /must be name=value/],
  [{ ...CLIENT, KAFKA_SASL_PASSWORD: 'hidden' }, /takes no KAFKA_SASL_USERNAME/],
  [{ KAFKA_OAUTH_CLIENT_SECRET: 'hidden' }, /KAFKA_OAUTH_CLIENT_SECRET is set, but/],
])('refuses %j, and quotes no secret', (given, message) => {
  expect(() => read(given)).toThrow(message);
  expect(() => read(given)).not.toThrow(/hidden/);
});
