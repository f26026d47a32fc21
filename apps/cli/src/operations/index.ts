import type { Command } from 'commander';
import { backupCommand, restoreCommand } from './backup.js';

export const operationCommands = (): Command[] => [backupCommand(), restoreCommand()];
