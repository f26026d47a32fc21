import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import type { Request, Response } from 'express';
import { map, type Observable } from 'rxjs';
import { bestLanguage, DEFAULT_LANGUAGE, inLanguage } from '#language';

/** The language that Accept-Language asks for. The answer is marked with it. */
export function answerLanguage(request: Request, response: Response): string {
  const wishes = request.acceptsLanguages().map((wish) => (wish === '*' ? DEFAULT_LANGUAGE : wish));
  const language = bestLanguage(wishes);
  if (!response.headersSent) response.vary('Accept-Language').set('Content-Language', language);
  return language;
}

/** Whatever a route returns leaves in the language that was asked for. */
export class LanguageInterceptor implements NestInterceptor {
  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const http = context.switchToHttp();
    return next
      .handle()
      .pipe(
        map((reply: unknown) =>
          typeof reply === 'object'
            ? inLanguage(reply, answerLanguage(http.getRequest<Request>(), http.getResponse<Response>()))
            : reply,
        ),
      );
  }
}
