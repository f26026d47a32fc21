import { eventKey } from '#production';
import { eventsIn } from './http-binding.js';

function binary(id: string) {
  const headers = { 'ce-source': 'erp', 'ce-id': id };
  const headersDistinct = { 'ce-source': ['erp'], 'ce-id': [id] };
  return eventsIn({}, { headers, headersDistinct } as never)[0];
}

it.each([
  ['"r1"', 'r1', '"r1"'],
  ['"r%201"', 'r 1', '"r 1"'],
  [Buffer.from('ação').toString('latin1'), 'ação', 'aÃ§Ã£o'],
])('knows the id %s also as an earlier release read it', (header, id, former) => {
  expect(binary(header)).toMatchObject({ value: { id }, formerKey: eventKey({ source: 'erp', id: former }) });
});

it('looks for no other id where both read the same', () => {
  expect(binary('r%201')).toMatchObject({ value: { id: 'r 1' }, formerKey: undefined });
});
