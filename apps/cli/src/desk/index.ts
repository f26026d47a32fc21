import type { Command } from 'commander';

export const deskCommands = (): Command[] => [];
