import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import type { Request, Response } from 'express';
import { mergeMap, type Observable } from 'rxjs';
import { type Access, routes, type RouteSpec } from '#contracts';
import { bestLanguage, DEFAULT_LANGUAGE, inLanguage, type Naming } from '#language';
import { Store } from '#store';
import { mayCall } from './access.js';
import { callerOf } from './route.js';
import { Runtime } from './runtime.js';
import { within } from './within.js';

/** A reply that is ready waits no longer than this for its dates and names. */
const NAMING_MS = 2_000;

/** The language that Accept-Language asks for. The answer is marked with it. */
export function answerLanguage(request: Request, response: Response): string {
  const wishes = request.acceptsLanguages().map((wish) => (wish === '*' ? DEFAULT_LANGUAGE : wish));
  const language = bestLanguage(wishes);
  if (!response.headersSent) response.vary('Accept-Language').set('Content-Language', language);
  return language;
}

/** A program names no language. */
const isFromPerson = (request: Request): boolean => request.acceptsLanguages().some((wish) => wish !== '*');

/** Each part only for a token that could read it from a route. */
function shownTo(access: Access, naming: Naming): Naming {
  const from = <T>(route: RouteSpec, part: T): T | undefined => (mayCall(access, route) ? part : undefined);
  return {
    clock: from(routes.getStatus, naming.clock),
    placeName: from(routes.getStatus, naming.placeName),
    timesOf: from(routes.getCalendar, naming.timesOf),
    partName: from(routes.getPlant, naming.partName),
  };
}

/** Puts a reply's texts into the language, and for a person into the plant's dates and names. */
@Injectable()
export class Translator {
  constructor(
    private readonly store: Store,
    private readonly runtime: Runtime,
  ) {}

  async translate<T>(reply: T, language: string, request: Request): Promise<T> {
    if (!isFromPerson(request)) return inLanguage(reply, language);
    // Most replies mention nothing. A naming that knows nothing finds that out, and gives the fallback too.
    let hasMention = false;
    const note = (): undefined => void (hasMention = true);
    const numbered = inLanguage(reply, language, { clock: note, placeName: note, partName: note });
    const { plant, access } = callerOf(request) ?? {};
    if (!hasMention || !plant || !access) return numbered;
    try {
      const naming = await within(NAMING_MS, () => this.store.read(plant, (reader) => reader.naming()));
      return inLanguage(reply, language, shownTo(access, naming));
    } catch (error) {
      this.runtime.log.warn({ err: error, plant }, "A reply goes without the plant's dates and names");
      return numbered;
    }
  }
}

/** Whatever a route returns leaves in the language that was asked for. */
@Injectable()
export class LanguageInterceptor implements NestInterceptor {
  constructor(private readonly translator: Translator) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const http = context.switchToHttp();
    const [request, response] = [http.getRequest<Request>(), http.getResponse<Response>()];
    return next
      .handle()
      .pipe(
        mergeMap(async (reply: unknown) =>
          typeof reply === 'object'
            ? this.translator.translate(reply, answerLanguage(request, response), request)
            : reply,
        ),
      );
  }
}
