type Json = ReturnType<typeof JSON.parse>;

/**
 * What a client can rely on in one body: for each field's path, its types or values between bars.
 * A path ends in `?` where the field may be left out.
 */
export type Fields = Record<string, string>;

/** What a client sends and what it gets, by route, message or named schema. */
export interface Surface {
  sends: Record<string, Fields>;
  gets: Record<string, Fields>;
}

const nameOf = (reference: string) => reference.slice(reference.lastIndexOf('/') + 1);

/** @param named is told of each named schema, which gets an entry of its own */
function fieldsOf(side: keyof Surface, root: Json, named: (name: string) => void): Fields {
  const kinds = new Map<string, Set<string>>();
  const walk = (schema: Json, path: string, mark = ''): void => {
    const note = (kind: string) =>
      kinds.set(path + mark, (kinds.get(path + mark) ?? new Set<string>()).add(kind));
    const parts = schema.anyOf ?? schema.oneOf ?? schema.allOf;
    const values = schema.enum ?? ('const' in schema ? [schema.const] : undefined);
    if (parts) for (const part of parts) walk(part, path, mark);
    else if (values) for (const value of values) note(`=${value}`);
    else if (schema.$ref) {
      note(nameOf(schema.$ref));
      named(nameOf(schema.$ref));
    } else for (const type of [schema.type ?? 'any'].flat()) note(type);

    if (schema.items) walk(schema.items, `${path}[]`);
    if (schema.additionalProperties) walk(schema.additionalProperties, `${path}.*`);
    for (const [name, field] of Object.entries<Json>(schema.properties ?? {})) {
      // The server fills in defaults, so its answers always have them.
      const isCertain = schema.required?.includes(name) || (side === 'gets' && 'default' in field);
      walk(field, `${path}.${name}`, isCertain ? '' : '?');
    }
  };
  walk(root, '');
  return Object.fromEntries([...kinds].map(([path, set]) => [path, [...set].join('|')]));
}

/** A file has no schema, so its media type stands for it. */
const bodyOf = (content: Json = {}) => ({
  anyOf: Object.entries<Json>(content).map(([type, { schema }]) => schema ?? { const: type }),
});

const objectOf = (fields: { name: string; schema: Json; required: boolean }[]) => ({
  type: 'object',
  properties: Object.fromEntries(fields.map(({ name, schema }) => [name, schema])),
  required: fields.filter(({ required }) => required).map(({ name }) => name),
});

export function surfaceOf(openApi: Json, asyncApi: Json): Surface {
  const surface: Surface = { sends: {}, gets: {} };
  const schemas = { ...asyncApi.components.schemas, ...openApi.components.schemas };
  const add = (side: keyof Surface, name: string, schema: Json): void => {
    if (name in surface[side]) return;
    surface[side][name] = {};
    surface[side][name] = fieldsOf(side, schema, (inner) => {
      if (inner !== 'Event') return add(side, inner, schemas[inner]);
      // Apart, because a field that one type of event needs says nothing of another.
      for (const event of schemas.Event.anyOf) add(side, event.properties.type.const, event);
    });
  };

  for (const [path, methods] of Object.entries<Json>(openApi.paths)) {
    for (const [method, { parameters, requestBody, responses }] of Object.entries<Json>(methods)) {
      const route = `${method.toUpperCase()} ${path}`;
      const body = requestBody ? [{ name: 'body', required: true, schema: bodyOf(requestBody.content) }] : [];
      add('sends', route, objectOf([...parameters, ...body]));
      add('gets', route, bodyOf(responses[200].content));
      add('gets', 'a refusal', bodyOf(responses.default.content));
    }
  }
  for (const { address, messages } of Object.values<Json>(asyncApi.channels)) {
    for (const [type, { headers, payload }] of Object.entries<Json>(messages)) {
      // An inbound payload is the event that HTTP takes, so only its topic and subject are noted here.
      if (headers) add('gets', `${address} ${type}`, { allOf: [headers, payload] });
      else add('sends', `${address} ${type}`, payload.allOf[1]);
    }
  }
  return surface;
}
