/** From the study to a plan and the instruments for it. Nothing here contacts an instrument. */
import { deviceUnderTest, expectedFigures, planRun, tensAbove } from '#main/core/measurement/plan.ts';
import { modelledToneRejectionDb } from '#main/core/measurement/threshold.ts';
import { stagesOf } from '#main/core/receiver/stages.ts';
import { tuneReceiver } from '#main/core/receiver/tuned.ts';
import type { Placements } from '#main/instruments/procedures/rig.ts';
import type { World } from '#main/instruments/simulator/world.ts';
import { parseAddress } from '#main/instruments/transports/address.ts';
import { hashOf } from '#main/project/hash.ts';
import { InputError, messageOf, type Problem } from '#shared/errors.ts';
import { ALL_ROLES, ROLES, type Role, type RunPlan } from '#shared/results/bench-run.ts';
import type { Bench, RunSettings } from '#shared/study/bench.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import type { StudyDraft } from '#shared/study/study.ts';
import { requireParts } from '#shared/study/validate.ts';
import { hzFromMHz } from '#shared/units/frequency.ts';

const DEFAULT_TIMEOUT_MS = 5000;
/** Above this OIP3 the simulated bench's own settings put a pad before the analyser. */
const HIGHEST_UNPADDED_OIP3_DBM = 30;

export const isBuiltIn = (draft: StudyDraft): boolean => draft.bench?.use !== 'connected';
export const timeoutMsOf = (draft: StudyDraft): number =>
  draft.bench?.instruments?.timeoutMs ?? DEFAULT_TIMEOUT_MS;
export const receiverOf = (draft: StudyDraft): Receiver => requireParts(draft, ['receiver']).receiver;

/** One part of the bench, complete, whatever state the others are in. */
export function benchPart<Part extends 'run' | 'capture'>(
  draft: StudyDraft,
  part: Part,
): NonNullable<Bench[Part]> {
  const { bench } = requireParts({ bench: { [part]: draft.bench?.[part] ?? {} } }, ['bench']);
  return bench[part] as NonNullable<Bench[Part]>;
}

/** The typed addresses of these instruments, checked. */
export function placementsOf(draft: StudyDraft, roles: Role[]): Placements {
  const problems: Problem[] = [];
  const taken = new Map<string, Role>();
  for (const role of roles) {
    const path = ['bench', 'instruments', role, 'address'];
    const address = draft.bench?.instruments?.[role]?.address;
    if (!address) {
      problems.push({ path, message: 'is needed', missing: true });
      continue;
    }
    try {
      const place = hashOf(parseAddress(address));
      const other = taken.get(place);
      if (other) problems.push({ path, message: `is also that of "${ROLES[other]}"` });
      taken.set(place, role);
    } catch (error) {
      problems.push({ path, message: messageOf(error) });
    }
  }
  if (problems.length) throw new InputError(problems);
  return Object.fromEntries(roles.map((role) => [role, draft.bench?.instruments?.[role]]));
}

/** The simulated bench can hurt nothing, so it alone does without the engineer's maximum level. */
function runSettingsOf(draft: StudyDraft, receiver: Receiver): RunSettings {
  const run = benchPart(draft, 'run');
  if (!isBuiltIn(draft)) return run;
  const { gainDb, iip3Dbm } = expectedFigures(deviceUnderTest(receiver, run.output));
  const outputLossDb = Math.min(120, tensAbove(gainDb + iip3Dbm - HIGHEST_UNPADDED_OIP3_DBM));
  return { maxLevelDbm: 10, outputLossDb, ...run };
}

export interface RunSetup {
  plan: RunPlan;
  /** Null for the built-in simulated bench. */
  placements: Placements | null;
  key: string;
}

export function runSetupOf(draft: StudyDraft): RunSetup {
  const receiver = receiverOf(draft);
  const plan = planRun(receiver, runSettingsOf(draft, receiver));
  const roles = ALL_ROLES.filter((role) => role !== 'lo' || plan.lo);
  const placements = isBuiltIn(draft) ? null : placementsOf(draft, roles);
  return { plan, placements, key: hashOf({ plan, placements }) };
}

/** For trace capture, where no device stands between generators and analyser. */
export const BARE_WORLD: World = {
  device: { gainDb: 0, noiseFigureDb: 0, iip3Dbm: 100, oscillatorsHz: [], externalLo: false },
  inputLossesDb: [0, 0],
  outputLossDb: 0,
  analyserIip3Dbm: 22,
  sourceIip3Dbm: 70,
};

/** A simulated device with the receiver's figures as entered, behind the path losses as entered. */
export function worldOf(draft: StudyDraft): World {
  const receiver = receiverOf(draft);
  const run = runSettingsOf({ bench: { run: draft.bench?.run } }, receiver);
  const { inputLossDb = 0, tone2LossDb = inputLossDb, outputLossDb = 0 } = run;
  const device = deviceUnderTest(receiver, run.output);
  const { cascade, tunedHz } = tuneReceiver(device);
  return {
    ...BARE_WORLD,
    device: {
      ...expectedFigures(device),
      noiseFigureDb: cascade.noiseFigureDb,
      oscillatorsHz: stagesOf(device).flatMap((stage) =>
        stage.kind === 'mixer' ? [hzFromMHz(stage.loMHz)] : [],
      ),
      externalLo: run.loLevelDbm !== undefined,
      filter: { channelHz: tunedHz, rejectionDb: modelledToneRejectionDb(device) },
    },
    inputLossesDb: [inputLossDb, tone2LossDb],
    outputLossDb,
  };
}
