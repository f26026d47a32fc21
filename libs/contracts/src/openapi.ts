import { z } from 'zod';
import { problemSchema } from './problem.js';
import { API_ROOT, routes, type RouteSpec } from './routes/index.js';

type Json = Record<string, unknown>;

/** Zod gives a record whose keys are an enum only a list of `required` ones, and no `properties`. */
function withRequiredProperties({ jsonSchema: schema }: { jsonSchema: z.core.JSONSchema.BaseSchema }): void {
  const { required, properties, additionalProperties: each } = schema;
  if (required && !properties && each)
    schema.properties = Object.fromEntries(required.map((key) => [key, each]));
}

/** Turns Zod schemas into JSON Schema, and gathers the named ones under `components.schemas`. */
export class SchemaCatalogue {
  readonly components: Json = {};

  describe(schema: z.ZodType): Json {
    // Wrapped, so that a named schema becomes a reference at the top level too.
    const wrapped = z.toJSONSchema(z.object({ schema }), {
      io: 'input',
      unrepresentable: 'any',
      override: withRequiredProperties,
    });
    const { properties, $defs } = JSON.parse(
      JSON.stringify(wrapped).replaceAll('"#/$defs/', '"#/components/schemas/'),
    ) as { properties: { schema: Json }; $defs?: Json };
    Object.assign(this.components, $defs);
    return properties.schema;
  }
}

const files = (types: readonly string[]): Json => Object.fromEntries(types.map((type) => [type, {}]));

const ACCEPT_LANGUAGE = {
  name: 'Accept-Language',
  in: 'header',
  description:
    "Chooses the language of every text that is for a person: a problem's `title` and `detail`, and each `reason`, " +
    '`message`, note and explanation. `en`, `pt-BR` and `es` are built in; any other gets English, as does no header. ' +
    'With a language, texts have dates and names; with no header, or `*`, period numbers and ids. ' +
    'A program should go by the `code` beside a text, which is the same in every language and release.',
  schema: { type: 'string', examples: ['pt-BR', 'es-MX, en;q=0.5'] },
};

const CONTENT_LANGUAGE = {
  description: "The language of the reply's texts. What users wrote stays as they wrote it.",
  schema: { type: 'string' },
};

const IN_LANGUAGE = { 'Content-Language': { $ref: '#/components/headers/ContentLanguage' } };

const ETAG = { description: 'Changes whenever the reply does.', schema: { type: 'string' } };

function operation(operationId: string, route: RouteSpec, schemas: SchemaCatalogue): Json {
  const json = (schema: z.ZodType): Json => ({ 'application/json': { schema: schemas.describe(schema) } });
  const problem = (description: string): Json => ({
    description,
    headers: IN_LANGUAGE,
    content: { 'application/problem+json': { schema: schemas.describe(problemSchema) } },
  });
  const inPath = [...route.path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
    name,
    in: 'path',
    required: true,
    schema: { type: 'string' },
  }));
  const inQuery = Object.entries<z.ZodType>(route.query?.shape ?? {}).map(([name, schema]) => ({
    name,
    in: 'query',
    required: !schema.safeParse(undefined).success,
    schema: schemas.describe(schema),
  }));
  const inHeaders = Object.entries(route.headers ?? {}).map(([name, description]) => ({
    name,
    in: 'header',
    description,
    schema: { type: 'string' },
  }));
  const others = Object.entries(route.bodyAs ?? {}).map(([type, schema]): [string, Json] => [
    type,
    { schema: schemas.describe(schema) },
  ]);
  const content = route.body
    ? { ...json(route.body), ...Object.fromEntries(others) }
    : route.accepts && files(route.accepts);
  return {
    operationId,
    summary: route.summary,
    description: `Roles: ${['admin', ...route.roles].join(', ')}.`,
    parameters: [...inPath, ...inQuery, ...inHeaders, ACCEPT_LANGUAGE],
    ...(content && { requestBody: { required: true, content } }),
    responses: {
      200: {
        description: 'Done.',
        ...(route.reply && { headers: { ...IN_LANGUAGE, ...(route.isTagged && { ETag: ETAG }) } }),
        content: route.reply ? json(route.reply) : files(route.produces ?? []),
      },
      ...(route.isTagged && { 304: { description: 'Not modified.', headers: { ETag: ETAG } } }),
      401: problem('The token is missing, unknown or revoked.'),
      403: problem('The token has another role, plant, stage or centre.'),
      ...Object.fromEntries(
        Object.entries(route.refusals ?? {}).map(([status, why]) => [status, problem(why)]),
      ),
      default: problem('The detail names the cause.'),
    },
  };
}

export function openApiDocument(): Json {
  const schemas = new SchemaCatalogue();
  const paths: Record<string, Json> = {};
  for (const [name, route] of Object.entries<RouteSpec>(routes)) {
    (paths[API_ROOT + route.path] ??= {})[route.method.toLowerCase()] = operation(name, route, schemas);
  }
  return {
    openapi: '3.1.0',
    // As in package.json, no licence is granted.
    info: {
      title: 'pbc-planner',
      version: '1',
      license: { name: 'UNLICENSED', identifier: 'LicenseRef-UNLICENSED' },
    },
    servers: [{ url: '/', description: 'The server that gave this document.' }],
    security: [{ token: [] }],
    paths,
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      headers: { ContentLanguage: CONTENT_LANGUAGE },
      schemas: schemas.components,
    },
  };
}
