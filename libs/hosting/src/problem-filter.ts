import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { Request, Response } from 'express';
import { quote, Refusal } from '#contracts';
import { phraseOf, phrases, worded } from '#language';
import { isOutage } from '#store';
import { answerLanguage, Translator } from './language.js';
import { Runtime } from './runtime.js';
import { statusTitle } from './status-title.js';

const text = phrases('service');
const notFound = phrases('notFound');
const { refused } = phrases('request');

/** Answers every failure with an RFC 9457 problem document, and keeps stack traces in the log. */
@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(
    private readonly runtime: Runtime,
    private readonly translator: Translator,
  ) {}

  async catch(error: unknown, host: ArgumentsHost): Promise<void> {
    const response = host.switchToHttp().getResponse<Response>();
    const request = host.switchToHttp().getRequest<Request>();
    const refusal = this.refusalOf(error, request);
    const { status, extensions } = refusal;
    if (response.headersSent) return void response.end();
    if (status === 401) response.set('WWW-Authenticate', 'Bearer');
    if (status === 503) response.set('Retry-After', '1');
    if (status === 429) response.set('Retry-After', String(extensions.retryAfterSeconds ?? 1));
    const language = answerLanguage(request, response);
    const problem = {
      type: 'about:blank',
      title: statusTitle(status, language),
      status,
      ...worded({ detail: phraseOf(refusal, 'message') }),
      ...extensions,
    };
    const body = await this.translator.translate(problem, language, request);
    if (response.headersSent) return void response.end();
    response.status(status).type('application/problem+json').json(body);
  }

  private refusalOf(error: unknown, { method, path }: Request): Refusal {
    if (error instanceof Refusal) return error;
    if (error instanceof HttpException && error.getStatus() === 404) {
      return new Refusal(404, notFound.route({ method, path: quote(path) }));
    }
    if (error instanceof HttpException && error.getStatus() < 500)
      return new Refusal(error.getStatus(), refused({ cause: error.message }));
    if (isOutage(error)) {
      this.runtime.log.warn({ err: error, method, path }, 'The database cannot be reached');
      return new Refusal(503, text.databaseDown);
    }
    this.runtime.log.error({ err: error, method, path }, 'A request failed');
    return new Refusal(500, text.fault);
  }
}
