import { AMPS } from '#main/core/receiver/testing/receivers.ts';
import type { SimulatedBench } from '#main/instruments/simulator/bench.ts';
import type { RunSettings } from '#shared/study/bench.ts';
import type { StudyDraft } from '#shared/study/study.ts';

/** So long that no load on the machine can reach it. */
export const TIMEOUT_MS = 60_000;

const RUN: RunSettings = {
  maxLevelDbm: -5,
  startDbm: -50,
  stopDbm: -16,
  stepDb: 2,
  inputLossDb: 6,
  tone2LossDb: 7,
  outputLossDb: 3,
  loLevelDbm: -7,
  attenuationDb: 20,
  settleMs: 0,
};

/** A study whose typed addresses are those of a simulated bench in front of TEST_WORLD. */
export function connectedStudy(bench: SimulatedBench, run: RunSettings = {}): StudyDraft {
  const [tone1, tone2, lo, analyser] = [bench.tone1, bench.tone2, bench.lo, bench.analyser].map(
    ({ address }) => ({ address }),
  );
  return {
    receiver: AMPS,
    bench: {
      use: 'connected',
      instruments: { tone1, tone2, lo, analyser, timeoutMs: TIMEOUT_MS },
      run: { ...RUN, ...run },
    },
  };
}

export const outputsOf = ({ tone1, tone2, lo }: SimulatedBench): boolean[] =>
  [tone1, tone2, lo].map(({ state }) => state.on);

/** From the given sweep on, `instead` answers the analyser's trace query. Returns the function that mends it. */
export function atSweep(
  { analyser }: SimulatedBench,
  sweep: number,
  instead: (reply: Buffer | undefined) => Buffer | undefined,
): () => void {
  const { respond } = analyser;
  let seen = 0;
  analyser.respond = (message) =>
    /^:TRAC(:DATA)?\?/.test(message) && ++seen >= sweep ? instead(respond(message)) : respond(message);
  return () => void (analyser.respond = respond);
}
