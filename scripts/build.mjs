import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { node, root } from './run.mjs';

node(['node_modules/@nestjs/cli/bin/nest.js', 'build']);
node(['node_modules/vite/bin/vite.js', 'build', 'apps/web', '--configLoader', 'native']);
chmodSync(join(root, 'dist/apps/cli/src/main.js'), 0o755);
