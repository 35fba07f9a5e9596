import type { Endpoint } from './address.ts';
import { messageLength } from './block.ts';
import { Link } from './link.ts';
import type { Transport, Wait } from './transport.ts';

/** SCPI over a plain TCP port, one message a line. */
export function socketTransport(endpoint: Endpoint): Transport {
  let link: Link | undefined;
  const open = async (wait: Wait): Promise<Link> => (link ??= await Link.open(endpoint, wait));
  return {
    mustPoll: false,
    async write(command, wait) {
      (await open(wait)).send(`${command}\n`);
    },
    async query(command, wait) {
      const opened = await open(wait);
      opened.ask(`${command}\n`);
      return opened.read(messageLength, wait);
    },
    async close() {
      link?.close();
      link = undefined;
    },
  };
}
