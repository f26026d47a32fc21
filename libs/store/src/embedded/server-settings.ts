import { IS_WINDOWS } from './programs.js';

export const HOST = '127.0.0.1';

/** Passed on the command line, so that every cluster gets today's values whichever version made it. */
export function serverSettings(clusterName: string, port: number): Record<string, string | number> {
  return {
    cluster_name: clusterName,
    listen_addresses: HOST,
    port,
    unix_socket_directories: '',
    max_connections: 200,
    shared_buffers: '128MB',
    work_mem: '16MB',
    fsync: 'on',
    synchronous_commit: 'on',
    jit: 'off',
    timezone: 'UTC',
    log_timezone: 'UTC',
    log_destination: 'stderr',
    logging_collector: 'off',
    log_checkpoints: 'off',
    ...(!IS_WINDOWS && {
      // Not /dev/shm, which is small in containers and which systemd empties at logout.
      dynamic_shared_memory_type: 'mmap',
      // Ends a busy backend whose client was killed. It would hold up the next start.
      client_connection_check_interval: '1s',
    }),
    // On macOS a plain fsync leaves the commit in the drive's cache.
    ...(process.platform === 'darwin' && { wal_sync_method: 'fsync_writethrough' }),
  };
}
