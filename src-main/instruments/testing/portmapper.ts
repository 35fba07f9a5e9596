import { serveRpc, type Server } from '../simulator/servers.ts';
import { CORE, PORTMAPPER } from '../transports/rpc.ts';

/** Tells clients where the VXI-11 core channel is. */
export function servePortmapper(corePort: number, port: number): Promise<Server> {
  return serveRpc(
    PORTMAPPER.program,
    () => ({ [PORTMAPPER.getPort]: (args) => [args.word() === CORE.program ? corePort : 0] }),
    port,
  );
}
