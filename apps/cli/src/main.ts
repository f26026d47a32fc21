#!/usr/bin/env node
import { chooseLanguage } from './language.js';
import { programFor } from './program.js';

// A reader such as head may stop early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  const args = process.argv.slice(2);
  await chooseLanguage(args, process.env, process.stdout.isTTY);
  await (await programFor(args)).parseAsync();
} catch (error) {
  const { explain } = await import('./explain.js');
  process.stderr.write(`pbc: ${explain(error)}\n`, () => process.exit(1));
}
