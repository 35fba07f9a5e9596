import { frequencyAt } from '#main/instruments/drivers/analyser.ts';
import { captureTrace, csvFromCapture } from '#main/instruments/procedures/capture.ts';
import { captureBlocks } from '#main/presentation/bench/capture.ts';
import type { Result } from '#shared/api/contract.ts';
import type { Job, ProjectAccess } from '../context.ts';
import { withRig } from './rigs.ts';
import { BARE_WORLD, benchPart, isBuiltIn, placementsOf, timeoutMsOf } from './setup.ts';

export function captureInto(
  project: ProjectAccess,
  { signal, progress }: Job,
): Promise<Result<'bench.capture'>> {
  const { draft } = project;
  const asked = benchPart(draft, 'capture');
  const site = isBuiltIn(draft) ? { world: BARE_WORLD } : { placements: placementsOf(draft, ['analyser']) };
  return withRig(site, { timeoutMs: timeoutMsOf(draft), signal }, async (rig) => {
    const capture = await captureTrace(rig, asked, (done, total) =>
      progress({ fraction: done / total, message: `Sweep ${done + 1} of ${total}` }),
    );
    const { spectrum, settings, warnings } = capture;
    const { simulated, instruments } = rig;
    const capturedAt = new Date().toISOString();
    const name = `${simulated ? 'simulated-' : ''}trace-${capturedAt.replace(/\D/g, '').slice(0, 14)}.csv`;
    const sha256 = project.addFile(name, new TextEncoder().encode(csvFromCapture(capture, rig, capturedAt)));
    return {
      result: {
        name: `${simulated ? 'Simulated capture' : 'Capture'} ${asked.startMHz}–${asked.stopMHz} MHz`,
        file: { sha256, name },
        detector: settings.detector,
        rbwKHz: settings.rbwHz / 1000,
        ...(simulated && { simulated }),
      },
      blocks: captureBlocks({
        frequenciesHz: spectrum.levelsDbm.map((_, point) => frequencyAt(spectrum, point)),
        levelsDbm: spectrum.levelsDbm,
        ...settings,
        warnings,
        simulated,
        instruments,
      }),
    };
  });
}
