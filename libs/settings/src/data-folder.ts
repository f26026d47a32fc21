import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

export const dataFolderOf = (given: string | undefined): string => resolve(given || join(homedir(), '.pbc'));

// With these two, pbc commands on the server's own machine need no flags.
export const adminTokenFile = (dataFolder: string): string => join(dataFolder, 'admin-token');
export const urlFile = (dataFolder: string): string => join(dataFolder, 'url');
