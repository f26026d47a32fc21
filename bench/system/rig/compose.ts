import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { ROOT } from './program.js';

export interface ComposeService {
  command: string[];
  environment: Record<string, string>;
}

/** Fills in `${NAME}`, `${NAME:-default}` and `${NAME:?complaint}` as Compose does. */
function interpolate(text: string, variables: Record<string, string | undefined>): string {
  return text.replace(/\$\{(\w+)(?::([-?])([^}]*))?\}/g, (_, name: string, kind?: string, rest = '') => {
    if (!variables[name] && kind === '?') throw new Error(String(rest));
    return variables[name] || String(rest);
  });
}

/** A service of docker-compose.yml as it runs outside a container: each of its ports moved to one on loopback. */
export function composeService(
  name: string,
  variables: Record<string, string>,
  ports: Record<number, number>,
): ComposeService {
  const file = readFileSync(join(ROOT, 'docker-compose.yml'), 'utf8');
  const { services } = parse(file, { merge: true }) as { services: Record<string, Partial<ComposeService>> };
  const local = (text: string): string =>
    interpolate(text, variables).replace(/[\w.]+:(\d{4})\b/g, (address, port: string) =>
      port in ports ? `127.0.0.1:${ports[Number(port)]}` : address,
    );
  const { command = [], environment = {} } = services[name];
  return {
    command: command.map(local),
    environment: Object.fromEntries(Object.entries(environment).map(([key, value]) => [key, local(value)])),
  };
}
