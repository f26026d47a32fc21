import { mkdir, rm, writeFile } from 'node:fs/promises';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { messageOf } from '#contracts';
import { Runtime } from '#hosting';
import { phrases, WordedError } from '#language';
import { adminTokenFile } from '#settings';
import { newSecret, Store } from '#store';

const text = phrases('startUp');

/** Makes an admin token when there is none, so that no default secret exists and nobody is locked out. */
@Injectable()
export class FirstAdmin implements OnModuleInit {
  constructor(
    private readonly runtime: Runtime,
    private readonly store: Store,
  ) {}

  async onModuleInit(): Promise<void> {
    const { adminToken, dataFolder, isWatched } = this.runtime.settings;
    if (adminToken) return;
    await this.store.exclusively('first-admin', 'wait', async () => {
      const tokens = await this.store.tokens.list();
      if (tokens.some(({ role, revokedAt }) => role === 'admin' && !revokedAt)) return;
      const [secret, file] = [newSecret(), adminTokenFile(dataFolder)];
      // The file comes first: a token whose secret was never saved would be of no use to anyone.
      try {
        await mkdir(dataFolder, { recursive: true, mode: 0o700 });
        await rm(file, { force: true });
        await writeFile(file, `${secret}\n`, { mode: 0o600, flag: 'wx', flush: true });
      } catch (error) {
        throw new WordedError(text.adminTokenUnsaved({ cause: messageOf(error) }), { cause: error });
      }
      await this.store.tokens.issue({ role: 'admin', name: 'first admin' }, null, secret);
      if (!isWatched) this.runtime.log.info({ file }, 'Made the first admin token');
    });
  }
}
