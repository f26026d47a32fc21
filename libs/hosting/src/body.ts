import { isUtf8 } from 'node:buffer';
import express, { type Request, type Response } from 'express';
import { LIMITS, messageOf, Refusal } from '#contracts';

// Any content type is read: curl's default is wrong for JSON, and the route knows what it expects.
const readRaw = express.raw({ type: () => true, limit: LIMITS.bodyBytes });

export async function readBody(request: Request, response: Response): Promise<Buffer> {
  const tooLarge = new Refusal(
    413,
    `The body is over the limit of ${LIMITS.bodyBytes / 2 ** 20} MiB. Send it in parts.`,
  );
  if (Number(request.headers['content-length']) > LIMITS.bodyBytes) throw tooLarge;
  const error = await new Promise<unknown>((resolve) => readRaw(request, response, resolve));
  if (!error) return Buffer.isBuffer(request.body) ? request.body : Buffer.alloc(0);
  const { status = 400 } = error as { status?: number };
  throw status === 413
    ? tooLarge
    : new Refusal(status < 500 ? status : 400, `The body cannot be read: ${messageOf(error)}.`);
}

export function parseJson(bytes: Buffer): unknown {
  if (!isUtf8(bytes)) throw new Refusal(400, 'The body is not UTF-8, which JSON must be.');
  const text = new TextDecoder().decode(bytes);
  if (text.trim() === '') throw new Refusal(400, 'The body is empty, and must be JSON.');
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Refusal(400, `The body is not valid JSON: ${messageOf(error)}.`);
  }
}
