import { isUtf8 } from 'node:buffer';
import express, { type Request, type Response } from 'express';
import { LIMITS, messageOf, Refusal } from '#contracts';
import { phrases } from '#language';

const text = phrases('request');

// Any content type is read: curl's default is wrong for JSON, and the route knows what it expects.
const readRaw = express.raw({ type: () => true, limit: LIMITS.bodyBytes });

export async function readBody(request: Request, response: Response): Promise<Buffer> {
  const tooLarge = (): Refusal => new Refusal(413, text.tooLarge({ limit: LIMITS.bodyBytes / 2 ** 20 }));
  if (Number(request.headers['content-length']) > LIMITS.bodyBytes) throw tooLarge();
  const error = await new Promise<unknown>((resolve) => readRaw(request, response, resolve));
  if (!error) return Buffer.isBuffer(request.body) ? request.body : Buffer.alloc(0);
  const { status = 400 } = error as { status?: number };
  throw status === 413
    ? tooLarge()
    : new Refusal(status < 500 ? status : 400, text.unreadable({ cause: messageOf(error) }));
}

export function parseJson(bytes: Buffer): unknown {
  if (!isUtf8(bytes)) throw new Refusal(400, text.notUtf8);
  const json = new TextDecoder().decode(bytes);
  if (json.trim() === '') throw new Refusal(400, text.empty);
  try {
    return JSON.parse(json);
  } catch (error) {
    throw new Refusal(400, text.notJson({ cause: messageOf(error) }));
  }
}
