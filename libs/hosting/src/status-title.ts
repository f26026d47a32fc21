import { STATUS_CODES } from 'node:http';
import { type Phrase, phrases, say } from '#language';

const text = phrases('httpStatus');

const TITLES: Partial<Record<number, Phrase>> = {
  400: text.badRequest,
  401: text.unauthorized,
  403: text.forbidden,
  404: text.notFound,
  409: text.conflict,
  412: text.preconditionFailed,
  413: text.tooLarge,
  415: text.unsupportedType,
  422: text.unprocessable,
  429: text.tooManyRequests,
  500: text.serverError,
  503: text.unavailable,
};

/** A problem's title. It has no code of its own, since the status is one. */
export const statusTitle = (status: number, language: string): string =>
  say(TITLES[status] ?? STATUS_CODES[status] ?? '', language);
