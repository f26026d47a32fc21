import { STATUS_CODES } from 'node:http';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { Request, Response } from 'express';
import { quote, Refusal } from '#contracts';
import { inLanguage, phraseOf, worded } from '#language';
import { isOutage } from '#store';
import { answerLanguage } from './language.js';
import { Runtime } from './runtime.js';

/** Answers every failure with an RFC 9457 problem document, and keeps stack traces in the log. */
@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(private readonly runtime: Runtime) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const response = host.switchToHttp().getResponse<Response>();
    const request = host.switchToHttp().getRequest<Request>();
    const refusal = this.refusalOf(error, request);
    const { status, extensions } = refusal;
    if (response.headersSent) return void response.end();
    if (status === 401) response.set('WWW-Authenticate', 'Bearer');
    if (status === 503) response.set('Retry-After', '1');
    if (status === 429) response.set('Retry-After', String(extensions.retryAfterSeconds ?? 1));
    const problem = {
      type: 'about:blank',
      title: STATUS_CODES[status],
      status,
      ...worded({ detail: phraseOf(refusal, 'message') }),
      ...extensions,
    };
    response
      .status(status)
      .type('application/problem+json')
      .json(inLanguage(problem, answerLanguage(request, response)));
  }

  private refusalOf(error: unknown, { method, path }: Request): Refusal {
    if (error instanceof Refusal) return error;
    if (error instanceof HttpException && error.getStatus() === 404) {
      return new Refusal(
        404,
        `There is no route ${method} ${quote(path)}. See /openapi.json on the gateway.`,
      );
    }
    if (error instanceof HttpException && error.getStatus() < 500)
      return new Refusal(error.getStatus(), error.message);
    if (isOutage(error)) {
      this.runtime.log.warn({ err: error, method, path }, 'The database cannot be reached');
      return new Refusal(
        503,
        'The database cannot be reached. Send the same request again shortly; repeats are safe.',
      );
    }
    this.runtime.log.error({ err: error, method, path }, 'A request failed');
    return new Refusal(500, "This request met a fault in pbc-planner. The server's log has the details.");
  }
}
