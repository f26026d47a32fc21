// npm runs this after an install, before a pack, and in the bare clone that an install from git makes.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './run.mjs';

if (!existsSync(join(root, 'node_modules/@nestjs/cli'))) await import('./install-once.mjs');
await import('./build.mjs');
