import {
  applyDecorators,
  type CanActivate,
  createParamDecorator,
  Delete,
  type ExecutionContext,
  Get,
  HttpCode,
  Injectable,
  Post,
  Put,
  SetMetadata,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { Request, Response } from 'express';
import type { z } from 'zod';
import {
  type Access,
  API_ROOT,
  type BodyOf,
  check,
  type Fault,
  faultsPhrase,
  isNestedDeeperThan,
  LIMITS,
  type ParametersOf,
  type QueryOf,
  quote,
  Refusal,
  type RouteSpec,
} from '#contracts';
import { joined, phrases, type Text } from '#language';
import { Authenticator, authorise } from './access.js';
import { parseJson, readBody } from './body.js';

const text = phrases('request');
const notFound = phrases('notFound');

/** A request that has passed its route's checks. */
export type CallTo<R extends RouteSpec> = ParametersOf<R> & {
  access: Access;
  query: QueryOf<R>;
  body: BodyOf<R>;
  /** The body as it came. */
  bytes: Buffer;
};

export interface Caller {
  access: Access;
  plant?: string;
}

interface RouteUse {
  spec: RouteSpec;
  checksOwnBody: boolean;
}

const ROUTE = Symbol('route');
const METHODS = { GET: Get, PUT: Put, POST: Post, DELETE: Delete };
const calls = new WeakMap<Request, Caller>();

/** Undefined until the request has passed its route's checks. */
export const callerOf = (request: Request): Caller | undefined => calls.get(request);

/** Serves a route of the contract. Its roles, query and body are checked before the handler runs. */
export function Route(spec: RouteSpec, { checksOwnBody = false } = {}): MethodDecorator {
  const path = API_ROOT + spec.path.replace(/\{(\w+)\}/g, ':$1');
  return applyDecorators(
    METHODS[spec.method](path),
    HttpCode(200),
    SetMetadata(ROUTE, { spec, checksOwnBody }),
  );
}

export const Call = createParamDecorator((_: unknown, context: ExecutionContext) =>
  calls.get(context.switchToHttp().getRequest<Request>()),
);

export function refusalFor(status: number, faults: Fault[], whole: Text = text.body): Refusal {
  return new Refusal(status, joined([faultsPhrase(faults, whole), '.'], ''), { errors: faults });
}

function checked(schema: z.ZodType, input: unknown, status: number, whole: Text): unknown {
  if (isNestedDeeperThan(input, LIMITS.nesting)) {
    throw new Refusal(status, text.tooDeep({ whole, limit: LIMITS.nesting }));
  }
  const result = check(schema, input);
  if (!result.ok) throw refusalFor(status, result.faults, whole);
  return result.value;
}

/** Reads the body only once the token has passed, so that strangers cannot make the server parse anything. */
@Injectable()
export class RouteGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly authenticator: Authenticator,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const request = context.switchToHttp().getRequest<Request<Record<string, string>>>();
    const use = this.reflector.get<RouteUse | undefined>(ROUTE, context.getHandler());
    // Anything under the API's root must come from the table of routes, or it would be open to all.
    if (!use) return !request.path.toLowerCase().startsWith(`${API_ROOT}/`);

    const { spec, checksOwnBody } = use;
    const access = await this.authenticator.admit(request.headers.authorization, request.ip);
    authorise(access, spec, request.params);
    for (const [name, value] of Object.entries(request.params)) {
      if (/\p{Cc}/u.test(value)) throw new Refusal(404, notFound.parameter({ name, value: quote(value) }));
    }
    const query = spec.query && checked(spec.query, { ...request.query }, 400, text.query);
    const hasBody = spec.body ?? spec.accepts;
    const bytes = hasBody
      ? await readBody(request, context.switchToHttp().getResponse<Response>(), spec.accepts !== undefined)
      : Buffer.alloc(0);
    const body =
      spec.body && !checksOwnBody ? checked(spec.body, parseJson(bytes), 422, text.body) : undefined;
    const call = { ...request.params, access, query, body, bytes };
    calls.set(request, call);
    return true;
  }
}
