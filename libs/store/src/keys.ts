import { framed, keyOf } from '#production';

export { eventKey } from '#production';

export const letterKey = (plant: string, body: Buffer): string =>
  keyOf(Buffer.concat([Buffer.from(`${framed(plant)}${body.length}:`), body]));
