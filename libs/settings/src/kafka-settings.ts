import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { messageOf } from '#contracts';
import { phrases, WordedError, rule } from '#language';
import { OAUTH_VARIABLES, type OAuthSettings, readOAuthSettings } from './oauth-settings.js';
import { type Environment, readVariables, whole } from './variables.js';

const text = phrases('setting');

const kafkaName = z.string().regex(/^[\w.-]{1,200}$/, rule(text.notKafkaName));
const isBroker = (given: string): boolean => Number(/^[\w.-]+:(\d+)$/.exec(given.trim())?.[1]) < 65_536;

const schema = z.object({
  KAFKA_BROKERS: z.string().refine((list) => list.split(',').every(isBroker), rule(text.notBrokers)),
  KAFKA_TOPIC_PREFIX: kafkaName.default('pbc'),
  KAFKA_GROUP: kafkaName.optional(),
  KAFKA_PARTITIONS: whole(1, 1_000).default(6),
  KAFKA_SESSION_MS: whole(1_000, 600_000).default(15_000),
  KAFKA_BATCH_MIB: whole(1, 1_024).default(128),
  KAFKA_COMPRESSION: z
    .string()
    .toLowerCase()
    .pipe(z.enum(['none', 'gzip', 'snappy', 'lz4', 'zstd']))
    .default('gzip'),
  KAFKA_TLS: z.enum(['true', 'false']).optional(),
  KAFKA_SASL_MECHANISM: z
    .string()
    .toLowerCase()
    .pipe(z.enum(['plain', 'scram-sha-256', 'scram-sha-512', 'oauthbearer']))
    .optional(),
});

type Variables = z.output<typeof schema>;

export interface KafkaSettings {
  brokers: string[];
  prefix: string;
  group: string;
  partitions: number;
  sessionMs: number;
  batchBytes: number;
  compression: Variables['KAFKA_COMPRESSION'];
  /** In PEM. */
  tls?: { ca?: string; cert?: string; key?: string };
  sasl?:
    | { mechanism: 'plain' | 'scram-sha-256' | 'scram-sha-512'; username: string; password: string }
    | OAuthSettings;
}

function pemOf(given: Environment, name: string): string | undefined {
  const file = given[name];
  if (file === undefined) return undefined;
  let pem: string;
  try {
    pem = readFileSync(file, 'utf8');
  } catch (error) {
    throw new WordedError(text.unreadable({ name, cause: messageOf(error) }), { cause: error });
  }
  if (!pem.includes('-----BEGIN ')) throw new WordedError(text.notPem({ name, file }));
  return pem;
}

function tlsOf(given: Environment, { KAFKA_TLS: wanted }: Variables): KafkaSettings['tls'] {
  const [ca, cert, key] = ['CA', 'CERT', 'KEY'].map((part) => pemOf(given, `KAFKA_TLS_${part}_FILE`));
  if (!cert !== !key) throw new WordedError(text.halfKeyPair);
  if (!ca && !cert) return wanted === 'true' ? {} : undefined;
  if (wanted === 'false') throw new WordedError(text.tlsOff);
  return { ca, cert, key };
}

function saslOf(given: Environment, { KAFKA_SASL_MECHANISM: mechanism }: Variables): KafkaSettings['sasl'] {
  const { KAFKA_SASL_USERNAME: username, KAFKA_SASL_PASSWORD: password } = given;
  if (mechanism === 'oauthbearer') {
    if (username || password) throw new WordedError(text.passwordWithOAuth);
    return readOAuthSettings(given);
  }
  const unused = OAUTH_VARIABLES.find((name) => given[name] !== undefined);
  if (unused) throw new WordedError(text.onlyWithOAuth({ name: unused }));
  if (mechanism && username && password) return { mechanism, username, password };
  if (!mechanism && !username && !password) return undefined;
  throw new WordedError(text.partOfSasl);
}

export function readKafkaSettings(given: Environment): KafkaSettings | undefined {
  if (given.KAFKA_BROKERS === undefined) return undefined;
  const variables = readVariables(schema, given);
  const prefix = variables.KAFKA_TOPIC_PREFIX.replace(/(?<=.)\.$/, '');
  return {
    brokers: variables.KAFKA_BROKERS.split(',').map((broker) => broker.trim()),
    prefix,
    group: variables.KAFKA_GROUP ?? `${prefix}.intake`,
    partitions: variables.KAFKA_PARTITIONS,
    sessionMs: variables.KAFKA_SESSION_MS,
    batchBytes: variables.KAFKA_BATCH_MIB * 1024 * 1024,
    compression: variables.KAFKA_COMPRESSION,
    tls: tlsOf(given, variables),
    sasl: saslOf(given, variables),
  };
}
