// Installs the locked dependencies unless they are there, so that a clean clone needs one command.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { supportOf } from './node-version.mjs';
import { node, root } from './run.mjs';

const { engines } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const support = supportOf(process.versions.node, engines.node);
if (support !== 'supported') {
  console.error(`Node ${process.versions.node} is ${support}: pbc needs ${engines.node}.`);
  if (support === 'too old') process.exit(1);
}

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
  // Errors only. Nest's code generators and its check of uploads ask for Node 22, and pbc uses neither.
  const quiet = ['--loglevel=error', '--no-audit', '--no-fund'];
  node([process.env.npm_execpath, 'ci', '--include=dev', '--ignore-scripts', ...quiet], env);
}
