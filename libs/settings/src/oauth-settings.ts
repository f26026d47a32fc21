import { accessSync, constants } from 'node:fs';
import { messageOf } from '#contracts';
import { phrases, WordedError } from '#language';
import type { Environment } from './variables.js';

const text = phrases('setting');

export const OAUTH_VARIABLES = [
  'KAFKA_OAUTH_TOKEN_URL',
  'KAFKA_OAUTH_CLIENT_ID',
  'KAFKA_OAUTH_CLIENT_SECRET',
  'KAFKA_OAUTH_SCOPE',
  'KAFKA_OAUTH_TOKEN_FILE',
  'KAFKA_OAUTH_EXTENSIONS',
];

export interface OAuthSettings {
  mechanism: 'oauthbearer';
  token: { url: string; clientId: string; clientSecret: string; scope?: string } | { file: string };
  extensions: Record<string, string>;
}

function extensionOf(pair: string): [string, string] {
  const [, name, value] = /^([a-zA-Z]+) *= *([\x20-\x7e]+)$/.exec(pair.trim()) ?? [];
  if (!name || name === 'auth') throw new WordedError(text.notExtensions);
  return [name, value];
}

function isEndpoint(given: string): boolean {
  const url = URL.canParse(given) ? new URL(given) : undefined;
  return url !== undefined && /^https?:$/.test(url.protocol) && !url.username && !url.password;
}

function readableFile(file: string): string {
  try {
    accessSync(file, constants.R_OK);
    return file;
  } catch (error) {
    const unreadable = text.unreadable({ name: 'KAFKA_OAUTH_TOKEN_FILE', cause: messageOf(error) });
    throw new WordedError(unreadable, { cause: error });
  }
}

function tokenOf(given: Environment): OAuthSettings['token'] {
  const [url, clientId, clientSecret, scope, file] = OAUTH_VARIABLES.map((name) => given[name]);
  if (file && !(url ?? clientId ?? clientSecret ?? scope)) return { file: readableFile(file) };
  if (file || !url || !clientId || !clientSecret) throw new WordedError(text.partOfOAuth);
  if (!isEndpoint(url))
    throw new WordedError(
      text.notUrl({ name: 'KAFKA_OAUTH_TOKEN_URL', example: 'https://host/oauth/token' }),
    );
  return { url, clientId, clientSecret, scope };
}

/** Checked apart from the schema, whose messages would quote a secret. */
export function readOAuthSettings(given: Environment): OAuthSettings {
  const extensions = Object.fromEntries(given.KAFKA_OAUTH_EXTENSIONS?.split(',').map(extensionOf) ?? []);
  return { mechanism: 'oauthbearer', token: tokenOf(given), extensions };
}
