import { z } from 'zod';
import { EVENT_TYPES, eventSchemaOf } from '../events.js';
import { plantId } from '../fields.js';
import { SchemaCatalogue } from '../openapi.js';
import { PUBLISHED, type Topic, topicName, TOPICS } from './topics.js';

type Json = Record<string, unknown>;

function messagesOf(schemas: SchemaCatalogue): { topic: Topic; name: string; message: Json }[] {
  const inbound = EVENT_TYPES.map((name) => ({
    topic: name.startsWith('pbc.order.') ? ('orders' as const) : ('shop-floor' as const),
    name,
    message: {
      description: 'A CloudEvent in structured mode, as here, or in binary mode with ce_ headers.',
      contentType: 'application/cloudevents+json',
      payload: {
        allOf: [eventSchemaOf(name), z.looseObject({ subject: plantId })].map((each) =>
          schemas.describe(each),
        ),
      },
    },
  }));
  const outbound = Object.entries(PUBLISHED).map(([name, { topic, data }]) => {
    const headers = z.object({
      ce_specversion: z.literal('1.0'),
      ce_type: z.literal(name),
      ce_source: z.string(),
      ce_id: z.string().describe('The same whenever the same revision or dead letter is sent again.'),
      ce_subject: z.string().optional().describe('The plant.'),
    });
    const message = {
      description:
        'A CloudEvent in binary mode. Any reason in it is in English, with its stable `code` beside it.',
      headers: schemas.describe(headers),
      payload: schemas.describe(data),
    };
    return { topic, name, message };
  });
  return [...inbound, ...outbound];
}

export function asyncApiDocument(prefix: string): Json {
  const schemas = new SchemaCatalogue();
  const messages = messagesOf(schemas);
  const [channels, operations]: Json[] = [{}, {}];
  for (const topic of Object.keys(TOPICS) as Topic[]) {
    const here = messages.filter((each) => each.topic === topic);
    channels[topic] = {
      address: topicName(prefix, topic),
      summary: TOPICS[topic].summary,
      messages: Object.fromEntries(here.map(({ name, message }) => [name, { name, ...message }])),
    };
    const action = TOPICS[topic].going === 'in' ? 'receive' : 'send';
    operations[`${action}-${topic}`] = { action, channel: { $ref: `#/channels/${topic}` } };
  }
  return {
    asyncapi: '3.0.0',
    info: { title: 'pbc-planner', version: '1' },
    defaultContentType: 'application/json',
    channels,
    operations,
    components: { schemas: schemas.components },
  };
}
