import { firstMixer } from '../receiver/chain.ts';
import type { TunedReceiver } from '../receiver/tuned.ts';

export interface SpuriousResponse {
  name: 'image' | 'half-IF' | 'IF';
  frequencyHz: number;
  widthHz: number;
  rejectionDb: number | undefined;
}

/** The first mixer's responses. Undefined without a mixer; none at zero IF, where they coincide with the channel. */
export function spuriousResponses({
  receiver,
  chain,
  tunedHz,
  bandwidthHz,
}: TunedReceiver): SpuriousResponse[] | undefined {
  const loHz = firstMixer(chain)?.loHz;
  if (loHz === undefined) return undefined;
  if (loHz === tunedHz) return [];
  return [
    {
      name: 'image',
      frequencyHz: Math.abs(2 * loHz - tunedHz),
      widthHz: bandwidthHz,
      rejectionDb: receiver.imageRejectionDb,
    },
    // The mixer doubles the signal's offset from the oscillator, so this response is half as wide.
    {
      name: 'half-IF',
      frequencyHz: (loHz + tunedHz) / 2,
      widthHz: bandwidthHz / 2,
      rejectionDb: receiver.halfIfRejectionDb,
    },
    {
      name: 'IF',
      frequencyHz: Math.abs(loHz - tunedHz),
      widthHz: bandwidthHz,
      rejectionDb: receiver.ifRejectionDb,
    },
  ];
}
