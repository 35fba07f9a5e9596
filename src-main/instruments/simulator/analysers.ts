/** Each analyser family's dialect, in the long forms of its commands. It shares no table with the drivers. */
import type { AnalyserDriver } from '#shared/study/bench.ts';
import { SIMULATED_SERIAL } from '../drivers/identity.ts';
import { ScpiMachine, type Command, type MachineOptions } from './scpi-machine.ts';
import { keywordOf, settingsOf, type NumberRules } from './settings.ts';

const initialState = {
  startHz: 0,
  stopHz: 1.5e9,
  rbwHz: 1e6,
  vbwHz: 1e6,
  referenceDbm: 0,
  offsetDb: 0,
  attenuationDb: 10,
  points: 1001,
  preamplifier: false,
  continuous: true,
  autoTime: true,
  mode: 'SA',
  unit: 'DBM',
  detector: 'POS',
  traceMode: 'WRIT',
  format: 'ASC',
  byteOrder: 'NORM',
  wiring: 'DEV',
};

export type AnalyserState = typeof initialState;

const BANDWIDTH_STEPS_HZ = [1, 10, 100, 1e3, 1e4, 1e5, 1e6].flatMap((decade) => [decade, 3 * decade]);
const stepBelow = (hz: number): number => BANDWIDTH_STEPS_HZ.findLast((step) => step <= hz) ?? hz;
const stepAbove = (hz: number): number => BANDWIDTH_STEPS_HZ.find((step) => step >= hz) ?? hz;

function block(payload: Buffer, digits = String(payload.length).length): Buffer {
  return Buffer.concat([Buffer.from(`#${digits}${String(payload.length).padStart(digits, '0')}`), payload]);
}

function floats(levels: number[], bigEndian: boolean): Buffer {
  const bytes = Buffer.from(Float32Array.from(levels).buffer);
  return bigEndian ? bytes.swap32() : bytes;
}

const texts = (levels: number[]): string[] => levels.map((level) => level.toExponential(6));

function dialect(driver: AnalyserDriver, state: AnalyserState, trace: () => number[]): MachineOptions {
  const { number, word, onOff } = settingsOf(state);
  const sweep = (name: string, highestHz: number, rbw: NumberRules): Command[] => [
    number('[:SENSe]:FREQuency:STARt', 'startHz', { range: [0, highestHz], clamps: rbw.clamps }),
    number('[:SENSe]:FREQuency:STOP', 'stopHz', { range: [0, highestHz], clamps: rbw.clamps }),
    number(`[:SENSe]:${name}[:RESolution]`, 'rbwHz', rbw),
    number(`[:SENSe]:${name}:VIDeo`, 'vbwHz', { ...rbw, range: [1, 3e6] }),
  ];
  const display = (window: string): Command[] => [
    number(`:DISPlay${window}:TRACe:Y[:SCALe]:RLEVel`, 'referenceDbm', { range: [-100, 30] }),
    number(`:DISPlay${window}:TRACe:Y[:SCALe]:RLEVel:OFFSet`, 'offsetDb', { range: [-100, 100] }),
  ];
  const input = (mostDb: number, clamps = false): Command[] => [
    number('[:SENSe]:POWer[:RF]:ATTenuation', 'attenuationDb', { range: [0, mostDb], clamps }),
    onOff('[:SENSe]:POWer[:RF]:GAIN[:STATe]', 'preamplifier'),
  ];
  const points = (least: number, most: number): Command =>
    number('[:SENSe]:SWEep:POINts', 'points', { range: [least, most], round: Math.round });
  const detector = (header: string, ...more: string[]): Command =>
    word(`[:SENSe]:DETector${header}`, 'detector', ['POSitive', 'SAMPle', ...more]);
  const traceMode = (header: string): Command => word(header, 'traceMode', ['WRITe', 'MAXHold']);
  const format = word(':FORMat[:TRACe][:DATA]', 'format', ['ASCii', 'REAL,32']);
  const byteOrder = word(':FORMat:BORDer', 'byteOrder', ['NORMal', 'SWAPped']);
  const data = (name: string, asText: (cells: string[]) => string | Buffer): Command => ({
    header: ':TRACe[:DATA]',
    get(argument) {
      keywordOf(argument, [name]);
      return state.format === 'ASC'
        ? asText(texts(trace()))
        : block(floats(trace(), state.byteOrder === 'NORM'));
    },
  });
  const list = data('TRACE1', (cells) => cells.join(','));
  const agilent = [
    ...sweep('BANDwidth', 50e9, { range: [1, 8e6] }),
    ...display(':WINDow'),
    ...input(70),
    word(':INSTrument[:SELect]', 'mode', ['SA']),
    format,
    byteOrder,
    list,
  ];

  switch (driver) {
    case 'keysight-x':
      return {
        identity: `Keysight Technologies,N9030B,${SIMULATED_SERIAL},A.14.13`,
        status: 'queue',
        commands: [
          ...agilent,
          { header: ':CONFigure:SANalyzer', set: () => undefined },
          points(1, 20_001),
          detector(':TRACe[1]', 'AVERage', 'QPEak', 'EAVerage'),
          traceMode(':TRACe[1]:TYPE'),
        ],
      };
    case 'agilent-psa':
      return {
        identity: `Agilent Technologies, E4448A, ${SIMULATED_SERIAL}, A.11.13`,
        status: 'queue',
        commands: [
          ...agilent,
          points(101, 8192),
          detector('[:FUNCtion]', 'AVERage', 'RMS', 'QPEak', 'EAVerage'),
          traceMode(':TRACe[1]:MODE'),
        ],
      };
    case 'rs-fs':
      state.byteOrder = 'SWAP';
      return {
        identity: `Rohde&Schwarz,FSV-7,1307.9002K07/${SIMULATED_SERIAL},2.30 SP1`,
        status: 'queue',
        commands: [
          ...sweep('BANDwidth', 7e9, { range: [1, 10e6] }),
          ...display('[:WINDow]'),
          number(':INPut:ATTenuation', 'attenuationDb', { range: [0, 75] }),
          onOff(':INPut:GAIN:STATe', 'preamplifier'),
          word(':INSTrument[:SELect]', 'mode', ['SANalyzer']),
          points(101, 10_001),
          detector('[:FUNCtion]', 'AVERage', 'RMS', 'QPEak', 'CAVerage'),
          traceMode(':DISPlay[:WINDow]:TRACe[1]:MODE'),
          format,
          list,
        ],
      };
    case 'rigol-dsa800':
      Object.assign(state, { points: 601, byteOrder: 'SWAP' });
      return {
        identity: `Rigol Technologies,DSA815,${SIMULATED_SERIAL},00.01.19.00.02`,
        status: 'queue',
        commands: [
          ...sweep('BANDwidth', 1.5e9, { range: [10, 1e6], round: stepBelow }),
          ...display(':WINdow'),
          ...input(30),
          {
            ...detector('[:FUNCtion]'),
            // Firmware 00.01.19 ignores quasi-peak, without an error, while its EMI filter is off.
            set(argument) {
              const chosen = keywordOf(argument, ['POSitive', 'SAMPle', 'VAVerage', 'RMS', 'QPEak']);
              if (chosen !== 'QPE') state.detector = chosen;
            },
          },
          traceMode(':TRACe[1]:MODE'),
          format,
          byteOrder,
          data('TRACE1', (cells) => block(Buffer.from(` ${cells.join(', ')}`), 9)),
        ],
      };
    case 'siglent-ssa3000x':
      state.points = 751;
      return {
        identity: `Siglent Technologies,SSA3032X,${SIMULATED_SERIAL},1.2.9.2`,
        status: 'register',
        commands: [
          ...sweep('BWIDth', 3.2e9, { range: [10, 1e6], round: stepAbove, clamps: true }),
          ...display(':WINDow'),
          ...input(50, true),
          word(':INSTrument[:SELect]', 'mode', ['SA']),
          detector(':TRACe[1]', 'AVERage', 'QUASi'),
          traceMode(':TRACe[1]:MODE'),
          word(':FORMat[:TRACe][:DATA]', 'format', ['ASCii']),
          data('1', (cells) => `${cells.join(',')},`),
        ],
      };
  }
}

/** `look` gives the levels in dBm that a sweep with these settings would show. */
export function simulateAnalyser(
  driver: AnalyserDriver,
  look: (state: AnalyserState) => number[],
): { machine: ScpiMachine; state: AnalyserState } {
  const state = { ...initialState };
  const { word, onOff } = settingsOf(state);
  let held: number[] | undefined;
  // In single-sweep mode the trace stays as it was until the next sweep is started.
  const family = dialect(driver, state, () => (state.continuous ? look(state) : (held ??= look(state))));
  const commands: Command[] = [
    ...family.commands,
    word(':UNIT:POWer', 'unit', ['DBM']),
    onOff(':INITiate:CONTinuous', 'continuous'),
    { header: ':INITiate[:IMMediate]', set: () => void (held = look(state)) },
    onOff('[:SENSe]:SWEep:TIME:AUTO', 'autoTime'),
    { header: '[:SENSe]:SWEep:TIME', get: () => '1.0E-02' },
    // No real analyser has this: it stands for the engineer's hands.
    word(':SIMulation:WIRing', 'wiring', ['DEVice', 'THRough', 'ANTenna']),
  ];
  return { machine: new ScpiMachine({ ...family, commands }), state };
}
