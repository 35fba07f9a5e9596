/** How long one exchange may take in all, however its reply is split. */
export interface Wait {
  timeoutMs: number;
  signal?: AbortSignal;
}

/** Carries messages to one instrument. It connects on first use, and again after `close`. */
export interface Transport {
  /** Set where the link gives up on a reply after a fixed time, so that a long operation has to be polled. */
  readonly mustPoll: boolean;
  write(command: string, wait: Wait): Promise<void>;
  /** One whole reply, with any block header. */
  query(command: string, wait: Wait): Promise<Buffer>;
  close(): Promise<void>;
}

/** No trace comes near this. It stops a garbled length from filling the memory. */
export const LARGEST_REPLY_BYTES = 16 * 2 ** 20;
