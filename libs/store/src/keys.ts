import { framed, keyOf, type Place } from '#production';

export { eventKey } from '#production';

/** A terminal's letter is its own, so that it neither gains another sender's rights nor narrows them. */
export function letterKey(plant: string, body: Buffer, terminal: Place | null): string {
  const owner = terminal ? [plant, terminal.stage, terminal.centre ?? ''] : [plant];
  return keyOf(Buffer.concat([Buffer.from(`${owner.map(framed).join('')}${body.length}:`), body]));
}
