import type { Address } from './address.ts';
import { PrologixAdapter } from './prologix.ts';
import { socketTransport } from './socket.ts';
import type { Transport } from './transport.ts';
import { vxi11Transport } from './vxi11.ts';

/** Makes the transports of one bench, so that instruments behind one adapter share it. */
export function transportFactory(): (address: Address) => Transport {
  const adapters = new Map<string, PrologixAdapter>();
  return (address) => {
    if (address.kind === 'socket') return socketTransport(address);
    if (address.kind === 'vxi11') return vxi11Transport(address);
    const key = `${address.host} ${address.port}`;
    const adapter = adapters.get(key) ?? new PrologixAdapter(address);
    adapters.set(key, adapter);
    return adapter.transport(address.gpib);
  };
}
