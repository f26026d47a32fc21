import { isLoopback, networkUrls } from './network.js';

const at = (address, family = 'IPv4', internal = false) => ({ address, family, internal });
const interfaces = {
  lo: [at('127.0.0.1', 'IPv4', true)],
  docker0: [at('172.17.0.1')],
  'vEthernet (WSL)': [at('172.20.0.1')],
  eth0: [at('169.254.3.4')],
  'Wi-Fi': [at('fe80::1', 'IPv6'), at('192.168.0.20')],
  eth1: [at('10.0.0.5')],
};

it.each([
  ['0.0.0.0', ['http://192.168.0.20:8480', 'http://10.0.0.5:8480']],
  ['::', ['http://192.168.0.20:8480', 'http://10.0.0.5:8480']],
  ['10.0.0.5', ['http://10.0.0.5:8480']],
  ['127.0.0.1', []],
])('offers the addresses of a server on %s that a tablet could reach', (address, urls) => {
  expect(networkUrls({ address, port: 8480 }, interfaces)).toEqual(urls);
});

it('knows its own machine by any of its names', () => {
  const addresses = ['127.0.0.1', '::1', '::ffff:127.0.0.1', '172.17.0.1', '::1:5', '0.0.0.0'];
  expect(addresses.map(isLoopback)).toEqual([true, true, true, false, false, false]);
});
