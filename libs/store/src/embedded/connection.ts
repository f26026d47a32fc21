import { HOST } from './server-settings.js';

/** The name of both the database and its user. */
export const DATABASE = 'pbc';

/** Clients fill in what a url leaves out from PG* variables, which were meant for some other server. */
export function connectionUrl(port: number, password: string, database = DATABASE): string {
  const overrides = ['sslmode=disable'];
  if (process.env.PGSSLNEGOTIATION) overrides.push('sslnegotiation=postgres');
  if (process.env.PGOPTIONS) overrides.push('options=-cjit%3Doff');
  if (process.env.PGREPLICATION) overrides.push('replication=false');
  return `postgresql://${DATABASE}:${password}@${HOST}:${port}/${database}?${overrides.join('&')}`;
}
