import { createHash } from 'node:crypto';

/** 120 bits of SHA-256, written as a version 8 UUID. */
export function hashKey(...parts: (string | Buffer)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${Buffer.byteLength(part)}:`).update(part);
  const hex = hash.digest('hex');
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-8${hex.slice(12, 15)}-8${hex.slice(15, 18)}-${hex.slice(18, 30)}`;
}

export const eventKey = ({ source, id }: { source: string; id: string }): string => hashKey(source, id);
