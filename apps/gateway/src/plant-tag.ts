import { createHash } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { type PlantDocument, quote, Refusal } from '#contracts';
import { phrases } from '#language';

const text = phrases('request');

const hashOf = (document: PlantDocument): string =>
  createHash('sha256').update(JSON.stringify(document)).digest('hex').slice(0, 32);

export const tagOf = (document: PlantDocument): string => `"${hashOf(document)}"`;

/** A proxy that compresses a reply weakens its tag, or adds "-gzip" to it. The settings are still the same. */
const names = (header: string, stored: PlantDocument | undefined): boolean =>
  stored !== undefined && (header.trim() === '*' || header.includes(hashOf(stored)));

/** @param stored the plant's settings, read under its lock, if it exists */
export function requirePreconditions(
  { 'if-match': ifMatch, 'if-none-match': ifNoneMatch }: IncomingHttpHeaders,
  id: string,
  stored: PlantDocument | undefined,
): void {
  const plant = quote(id);
  if (ifMatch !== undefined && !names(ifMatch, stored))
    throw new Refusal(412, (stored ? text.plantChanged : text.plantMissing)({ plant }));
  if (ifNoneMatch !== undefined && names(ifNoneMatch, stored))
    throw new Refusal(412, text.plantExists({ plant }));
}
