import { isUtf8 } from 'node:buffer';
import express, { type Request, type Response } from 'express';
import { fileLimitOf, LIMITS, messageOf, Refusal, SHEET_LIMITS } from '#contracts';
import { phrases } from '#language';

const text = phrases('request');

// Any content type is read: curl's default is wrong for JSON, and the route knows what it expects.
const readerUpTo = (limit: number): { limit: number; read: ReturnType<typeof express.raw> } => ({
  limit,
  read: express.raw({ type: () => true, limit }),
});
const [OF_JSON, OF_FILES] = [LIMITS.bodyBytes, SHEET_LIMITS.markupBytes].map(readerUpTo);

const tooLarge = (): Refusal => new Refusal(413, text.tooLarge({ limit: LIMITS.bodyBytes / 2 ** 20 }));

export async function readBody(request: Request, response: Response, isFile: boolean): Promise<Buffer> {
  const { limit, read } = isFile ? OF_FILES : OF_JSON;
  if (Number(request.headers['content-length']) > limit) throw tooLarge();
  const error = await new Promise<unknown>((resolve) => read(request, response, resolve));
  const bytes = Buffer.isBuffer(request.body) ? request.body : Buffer.alloc(0);
  if (isFile && bytes.length > fileLimitOf(bytes)) throw tooLarge();
  if (!error) return bytes;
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
