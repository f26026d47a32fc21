import { createConfig, lintFromString } from '@redocly/openapi-core';
import { openApiDocument } from './openapi.js';

// Redocly's library has no telemetry, unlike its command, and fetches only for a reference to another document.
async function problemsOf(document: object) {
  const source = JSON.stringify(document);
  expect(source).not.toMatch(/"\$ref":"[^#]/);
  const config = await createConfig({ extends: ['recommended'] });
  const problems = await lintFromString({ source, absoluteRef: 'openapi.json', config });
  return problems.map(({ ruleId, message, location }) => `${ruleId}: ${message} ${location[0].pointer}`);
}

it("passes Redocly's recommended rules, with no warning", async () => {
  expect(await problemsOf(openApiDocument())).toEqual([]);
  expect(
    await problemsOf({ openapi: '3.1.0', info: { title: 'bare', version: '1' }, paths: {} }),
  ).toContainEqual(expect.stringContaining('no-empty-servers'));
});
