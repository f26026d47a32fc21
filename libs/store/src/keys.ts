import { hash } from 'node:crypto';

/** 120 bits of SHA-256, written as a version 8 UUID. */
function keyOf(bytes: string | Buffer): string {
  const hex = hash('sha256', bytes);
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-8${hex.slice(12, 15)}-8${hex.slice(15, 18)}-${hex.slice(18, 30)}`;
}

const framed = (text: string): string => `${Buffer.byteLength(text)}:${text}`;

export const eventKey = ({ source, id }: { source: string; id: string }): string =>
  keyOf(framed(source) + framed(id));

export const letterKey = (plant: string, body: Buffer): string =>
  keyOf(Buffer.concat([Buffer.from(`${framed(plant)}${body.length}:`), body]));
