import type { NetworkInterfaceInfo } from 'node:os';

export const isLoopback = (address: string): boolean => /^(::1$|(::ffff:)?127\.)/.test(address);

/** Containers and virtual machines add interfaces that no tablet can reach. */
const VIRTUAL = /^(docker|br-|veth|virbr|vboxnet|vmnet|vEthernet|VirtualBox|VMware)/i;

/** The addresses at which other devices may reach a server that listens on `bound`. */
export function networkUrls(
  bound: { address: string; port: number },
  interfaces: NodeJS.Dict<Pick<NetworkInterfaceInfo, 'address' | 'family' | 'internal'>[]>,
): string[] {
  const isOnAll = ['0.0.0.0', '::'].includes(bound.address);
  return Object.entries(interfaces)
    .flatMap(([name, own = []]) => (VIRTUAL.test(name) ? [] : own))
    .filter(
      ({ address, family, internal }) => family === 'IPv4' && !internal && !address.startsWith('169.254.'),
    )
    .filter(({ address }) => isOnAll || address === bound.address)
    .map(({ address }) => `http://${address}:${bound.port}`);
}
