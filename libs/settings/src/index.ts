export { areTimesOfDay, BACKUP_DEFAULTS, MOST_BACKUPS_KEPT } from './backup-settings.js';
export * from './data-folder.js';
export * from './settings.js';
