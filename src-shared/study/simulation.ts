import { z } from 'zod';
import { flag, quantity } from './fields.ts';

export const simulationSchema = z.strictObject({
  sweepPoints: quantity('Sweep points', '', [10, 2000], { whole: true, fallback: '100' }).optional(),
  seed: quantity('Seed', '', [0, 4_294_967_295], {
    whole: true,
    fallback: '1',
    hint: 'The same seed gives the same waveforms.',
  }).optional(),
  spanMHz: quantity('Span', 'MHz', [0.001, 2_000_000], {
    fallback: 'as wide as fits',
    hint: 'Centred on the channel. Emitters outside it are left out and named.',
  }).optional(),
  records: quantity('Records', '', [2, 100_000], {
    whole: true,
    fallback: 'until ±0.1 dB',
    hint: 'How many waveforms are averaged, each with fresh phases and data.',
  }).optional(),
  runForReport: flag('Run the scenario for the report', {
    hint: 'Otherwise the report shows only a stored run that is up to date.',
  }).optional(),
});

export type SimulationSettings = z.infer<typeof simulationSchema>;
