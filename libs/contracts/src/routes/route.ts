import type { z } from 'zod';
import type { Role } from '../token.js';

export const API_ROOT = '/api/v1';

/** One route of the API. The server, its guard, OpenAPI and the client are all built from these. */
export interface RouteSpec {
  readonly method: 'GET' | 'PUT' | 'POST' | 'DELETE';
  /** Under `API_ROOT`. A token bound to a plant or stage must match `{plant}` and `{stage}`. */
  readonly path: string;
  readonly summary: string;
  /** Who may call it, besides an admin. */
  readonly roles: readonly Role[];
  readonly query?: z.ZodObject;
  /** Optional headers that are particular to this route, each with what it does. */
  readonly headers?: Readonly<Record<string, string>>;
  /** Its reply has an ETag. */
  readonly isTagged?: boolean;
  readonly body?: z.ZodType;
  /** Further media types of the body, each with the form that it has under that type. */
  readonly bodyAs?: Readonly<Record<string, z.ZodType>>;
  readonly reply?: z.ZodType;
  /** Media types of a body that is a file. */
  readonly accepts?: readonly string[];
  /** Media types of a reply that is not JSON. */
  readonly produces?: readonly string[];
  /** Refusals that are particular to this route, by status. */
  readonly refusals?: Readonly<Record<number, string>>;
}

export const READERS = ['planner', 'viewer'] as const;
export const EVERYONE = ['planner', 'viewer', 'ingest', 'terminal'] as const;

type ParameterNames<Path> = Path extends `${string}{${infer Name}}${infer Rest}`
  ? Name | ParameterNames<Rest>
  : never;

export type ParametersOf<R extends RouteSpec> = Record<ParameterNames<R['path']>, string>;
export type ReplyOf<R extends RouteSpec> = R extends { reply: z.ZodType } ? z.output<R['reply']> : Response;
export type BodyOf<R extends RouteSpec> = R extends { body: z.ZodType } ? z.output<R['body']> : undefined;
export type QueryOf<R extends RouteSpec> = R extends { query: z.ZodType } ? z.output<R['query']> : undefined;
