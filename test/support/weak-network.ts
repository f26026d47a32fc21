import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { onCleanUp } from './processes.js';

/** A relay in front of a server. It can go down, or stay `deaf`: requests arrive, but their answers are lost. */
export async function weakNetwork(url: string) {
  let state: 'up' | 'down' | 'deaf' = 'up';
  const sockets = new Set<Socket>();
  const relay = createServer((client) => {
    if (state === 'down') return void client.destroy();
    const server = connect(Number(new URL(url).port), '127.0.0.1');
    for (const [socket, other] of [
      [client, server],
      [server, client],
    ]) {
      sockets.add(socket);
      socket.on('error', () => undefined).on('close', () => (sockets.delete(socket), other.destroy()));
    }
    client.pipe(server);
    server.on('data', (bytes) => state === 'up' && client.write(bytes));
  }).listen(0, '127.0.0.1');
  await once(relay, 'listening');
  const set = (next: typeof state) => {
    state = next;
    if (next === 'down') for (const socket of sockets) socket.destroy();
  };
  onCleanUp(() => (set('down'), relay.close()));
  return { port: (relay.address() as AddressInfo).port, set };
}
