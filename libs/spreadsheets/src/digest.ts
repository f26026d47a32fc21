import { hash } from 'node:crypto';

export const digest = (value: unknown): string =>
  hash('sha256', JSON.stringify(value), 'base64url').slice(0, 24);

/** One that a person can type, and that no command takes for a flag. */
export const shortDigest = (value: unknown): string => hash('sha256', JSON.stringify(value)).slice(0, 12);
