// Installs the locked dependencies unless they are there, so that a clean clone needs one command.
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { node, root } from './run.mjs';

const installed = join(root, 'node_modules/.package-lock.json');
const locked = join(root, 'package-lock.json');
const isCurrent =
  existsSync(join(root, 'node_modules/@nestjs/cli')) &&
  existsSync(installed) &&
  statSync(installed).mtimeMs >= statSync(locked).mtimeMs;

if (!isCurrent) {
  console.error('Installing dependencies…');
  // A global install from git passes its own settings down, and they would send these packages elsewhere.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_config_(global|prefix|location|dry_run)$/i.test(name),
    ),
  );
  node([process.env.npm_execpath, 'ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'], env);
}
