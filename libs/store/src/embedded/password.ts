import { randomBytes } from 'node:crypto';
import { open, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf } from '#contracts';
import { phrases, WordedError } from '#language';
import { DATABASE } from './connection.js';
import { clusterArguments, runProgram, settingArguments, type Programs } from './programs.js';
import { unlessMissing } from './system-errors.js';

const text = phrases('embeddedServer');

const PASSWORD_FILE = 'pbc.password';

export function newPassword(): string {
  return randomBytes(24).toString('hex');
}

export async function readPassword(clusterFolder: string): Promise<string | undefined> {
  const stored = (await unlessMissing(readFile(join(clusterFolder, PASSWORD_FILE), 'utf8')))?.trim();
  return stored && /^[0-9a-f]{48}$/.test(stored) ? stored : undefined;
}

/** The stored password, or a new one if its file was lost. The server must not be running. */
export async function ensurePassword(programs: Programs, clusterFolder: string): Promise<string> {
  return (await readPassword(clusterFolder)) ?? setNewPassword(programs, clusterFolder);
}

export async function setNewPassword(
  programs: Programs,
  clusterFolder: string,
  furtherSql = '',
): Promise<string> {
  const password = newPassword();
  // A failed statement is not quoted, because it holds the password.
  const settings = settingArguments({ exit_on_error: 'on', log_min_error_statement: 'panic' });
  await runProgram(
    programs,
    'postgres',
    ['--single', ...(await clusterArguments(clusterFolder)), ...settings, 'postgres'],
    {
      workingFolder: clusterFolder,
      input: `ALTER ROLE ${DATABASE} PASSWORD '${password}'\n${furtherSql}`,
    },
  ).catch((cause: unknown) => {
    if (!messageOf(cause).includes('administrative permissions')) throw cause;
    throw new WordedError(text.passwordNeedsOrdinaryUser({ folder: clusterFolder }), { cause });
  });
  await storePassword(programs, clusterFolder, password);
  return password;
}

export async function storePassword(
  programs: Programs,
  clusterFolder: string,
  password: string,
): Promise<void> {
  const path = join(clusterFolder, PASSWORD_FILE);
  await rm(path, { force: true });
  const file = await open(path, 'wx', 0o600);
  try {
    await file.chmod(0o600);
    if (programs.account) await file.chown(programs.account.uid, programs.account.gid);
    await file.writeFile(`${password}\n`);
    await file.sync();
  } finally {
    await file.close();
  }
}
