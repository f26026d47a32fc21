import { once } from 'node:events';
import { mkdtemp, open, rm, symlink } from 'node:fs/promises';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { IS_LINUX, IS_WINDOWS } from './programs.js';
import { codeOf } from './system-errors.js';

// A lifeline is a socket that takes connections exactly as long as its process lives. Unlike a pid it cannot be
// reused, ends with a zombie, and is seen from every container that shares the folder.

/** Opens the lifeline `id` in `folder` and returns the function that closes it. */
export async function openLifeline(folder: string, id: string): Promise<() => Promise<void>> {
  const { path, dispose } = await socketAddress(folder, id);
  const server = createServer((socket) => socket.destroy()).unref();
  try {
    // The folder keeps strangers out, and its owner must be able to test a socket that root left there.
    await once(server.listen({ path, exclusive: true, writableAll: !IS_WINDOWS }), 'listening');
  } catch (error) {
    await dispose();
    throw error;
  }
  // A failed accept, as when file descriptors run out, leaves the lifeline whole.
  server.on('error', () => undefined);
  return async () => {
    await new Promise((resolve) => server.close(resolve));
    await dispose();
  };
}

export async function isLifelineOpen(folder: string, id: string): Promise<boolean> {
  const { path, dispose } = await socketAddress(folder, id);
  const socket = connect(path);
  try {
    await once(socket, 'connect');
    return true;
  } catch (error) {
    // Any other failure, such as the full queue of a suspended process, is no proof of death.
    return codeOf(error) !== 'ECONNREFUSED' && codeOf(error) !== 'ENOENT';
  } finally {
    socket.destroy();
    await dispose();
  }
}

/** A socket's path may have only about 100 bytes, so the folder is reached by a short cut. */
async function socketAddress(
  folder: string,
  id: string,
): Promise<{ path: string; dispose: () => Promise<void> }> {
  if (IS_WINDOWS) return { path: `\\\\.\\pipe\\pbc-${id}`, dispose: () => Promise.resolve() };
  const name = `${id}.socket`;
  if (IS_LINUX) {
    const handle = await open(folder, 'r');
    return { path: `/proc/self/fd/${handle.fd}/${name}`, dispose: () => handle.close() };
  }
  const shortCut = await mkdtemp('/tmp/pbc-');
  await symlink(folder, join(shortCut, 'lock'));
  return {
    path: join(shortCut, 'lock', name),
    dispose: () => rm(shortCut, { recursive: true, force: true }),
  };
}
