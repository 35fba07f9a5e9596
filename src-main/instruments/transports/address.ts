import { InputError } from '#shared/errors.ts';

export interface Endpoint {
  host: string;
  port: number;
}

export type Address =
  | ({ kind: 'socket' } & Endpoint)
  | ({ kind: 'prologix'; gpib: number } & Endpoint)
  /** `port` is the portmapper's, unless the address gives the core channel's own. */
  | ({ kind: 'vxi11'; device: string; mapped: boolean } & Endpoint);

const PORTMAPPER_PORT = 111;
const HOST = String.raw`(?:\[(?<v6>[0-9a-f:.]+)\]|(?<name>[a-z0-9][a-z0-9._-]*))`;
const FORMS = {
  socket: new RegExp(String.raw`^TCPIP\d*::${HOST}::(?<port>\d+)::SOCKET$`, 'i'),
  prologix: new RegExp(String.raw`^PRLGX-TCPIP\d*::${HOST}(?:::(?<port>\d+))?::(?<gpib>\d+)::INSTR$`, 'i'),
  vxi11: new RegExp(
    String.raw`^TCPIP\d*::${HOST}(?:,(?<port>\d+))?(?:::(?!INSTR$|SOCKET$|hislip)(?<device>[a-z]\w*(?:,\d+){0,2}))?(?:::INSTR)?$`,
    'i',
  ),
};

/** Reads a VISA resource string. It contacts nothing. */
export function parseAddress(resource: string): Address {
  const refuse = (why: string): never => {
    throw new InputError(`"${resource}" ${why}.`);
  };
  for (const [kind, form] of Object.entries(FORMS)) {
    const parts = form.exec(resource.trim())?.groups;
    if (!parts) continue;
    const host = (parts.v6 ?? parts.name).toLowerCase();
    const port = Number(parts.port ?? (kind === 'prologix' ? 1234 : PORTMAPPER_PORT));
    if (port < 1 || port > 65_535) refuse('has a port outside 1 to 65535');
    if (kind === 'socket') return { kind, host, port };
    if (kind === 'vxi11') return { kind, host, port, device: parts.device ?? 'inst0', mapped: !parts.port };
    if (Number(parts.gpib) > 30) refuse('has a GPIB address outside 0 to 30');
    return { kind: 'prologix', host, port, gpib: Number(parts.gpib) };
  }
  return refuse(
    'is not an address that can be used: write TCPIP::host::INSTR (VXI-11), TCPIP::host::5025::SOCKET or PRLGX-TCPIP::host::1234::19::INSTR',
  );
}
