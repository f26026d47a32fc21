#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { chooseLanguage } from './language.js';
import { programFor } from './program.js';

const manifest = new URL('../../../../package.json', import.meta.url);
const { version } = JSON.parse(readFileSync(manifest, 'utf8')) as { version: string };

// A reader such as head may stop early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  const args = process.argv.slice(2);
  await chooseLanguage(args, process.env, process.stdout.isTTY);
  await (await programFor(args, version)).parseAsync();
} catch (error) {
  const { explain } = await import('./explain.js');
  process.stderr.write(`pbc: ${explain(error)}\n`, () => process.exit(1));
}
