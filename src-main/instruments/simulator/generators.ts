/** Each generator family's dialect, in the long forms of its commands. It shares no table with the drivers. */
import type { GeneratorDriver } from '#shared/study/bench.ts';
import { SIMULATED_SERIAL } from '../drivers/identity.ts';
import { ScpiMachine, type MachineOptions } from './scpi-machine.ts';
import { settingsOf } from './settings.ts';

export interface GeneratorState {
  frequencyHz: number;
  /** As displayed: the connector's level plus the offset. */
  levelDbm: number;
  offsetDb: number;
  on: boolean;
  modulated: boolean;
  mode: string;
  levelMode: string;
  unit: string;
}

const FREQUENCY = '[:SOURce]:FREQuency[:CW]';
const POWER = '[:SOURce]:POWer[:LEVel][:IMMediate][:AMPLitude]';
const OFFSET = '[:SOURce]:POWer[:LEVel][:IMMediate]:OFFSet';

function dialect(driver: GeneratorDriver, state: GeneratorState): MachineOptions {
  const { number, word, onOff } = settingsOf(state);
  const output = onOff(':OUTPut[:STATe]', 'on');
  const offset = number(OFFSET, 'offsetDb', { range: [-100, 100] });
  const mode = word('[:SOURce]:FREQuency:MODE', 'mode', ['CW', 'FIXed', 'LIST']);
  const standard = (lowestHz: number, highestHz: number, lowestDbm: number): MachineOptions['commands'] => [
    number(FREQUENCY, 'frequencyHz', { range: [lowestHz, highestHz] }),
    number(POWER, 'levelDbm', { range: [lowestDbm, 20] }),
    word(':UNIT:POWer', 'unit', ['DBM']),
    output,
    offset,
    mode,
    word(
      '[:SOURce]:POWer:MODE',
      'levelMode',
      driver === 'rs-sm' ? ['CW', 'FIXed', 'SWEep'] : ['FIXed', 'LIST'],
    ),
  ];
  const sweep = word('[:SOURce]:SWEep:STATe', 'levelMode', ['OFF', 'FREQuency', 'LEVel']);
  const modulation = onOff(':OUTPut:MODulation[:STATe]', 'modulated');
  switch (driver) {
    case 'agilent-esg':
      return {
        identity: `Hewlett-Packard, ESG-D4000B, ${SIMULATED_SERIAL}, B.03.86`,
        status: 'queue',
        commands: [
          ...standard(250e3, 4e9, -136),
          modulation,
          { header: ':SYSTem:LANGuage', get: () => '"SCPI"' },
        ],
      };
    case 'keysight-mxg':
      return {
        identity: `Agilent Technologies, N5183B, ${SIMULATED_SERIAL}, B.01.86`,
        status: 'queue',
        commands: [...standard(9e3, 40e9, -130), modulation],
      };
    case 'rs-sm':
      return {
        identity: `Rohde&Schwarz,SMB100A,1406.6000k02/${SIMULATED_SERIAL},3.1.19.15-3.20.390.24`,
        status: 'queue',
        commands: [...standard(9e3, 40e9, -145), onOff('[:SOURce]:MODulation[:ALL][:STATe]', 'modulated')],
      };
    case 'rigol-dsg800':
      return {
        identity: `Rigol Technologies,DSG830,${SIMULATED_SERIAL},00.01.07`,
        status: 'none',
        commands: [
          number('[:SOURce]:FREQuency', 'frequencyHz', {
            range: [9e3, 3e9],
            format: (hz) => `${(hz / 1e6).toFixed(8)}MHz`,
          }),
          number('[:SOURce]:LEVel', 'levelDbm', { range: [-110, 20], format: (dbm) => dbm.toFixed(2) }),
          output,
          onOff('[:SOURce]:MODulation:STATe', 'modulated'),
          sweep,
        ],
      };
    case 'siglent-ssg':
      return {
        identity: `Siglent Technologies,SSG3032X,${SIMULATED_SERIAL}, 03.01.16r2`,
        status: 'none',
        commands: [
          number('[:SOURce]:FREQuency', 'frequencyHz', { range: [9e3, 3.2e9], clamps: true }),
          number('[:SOURce]:POWer', 'levelDbm', { range: [-110, 20], clamps: true }),
          output,
          offset,
          onOff('[:SOURce]:MODulation', 'modulated'),
          sweep,
        ],
      };
  }
}

export function simulateGenerator(driver: GeneratorDriver): { machine: ScpiMachine; state: GeneratorState } {
  const state: GeneratorState = {
    frequencyHz: 1e9,
    levelDbm: -110,
    offsetDb: 0,
    on: false,
    modulated: true,
    mode: 'CW',
    levelMode: 'FIX',
    unit: 'DBM',
  };
  return { machine: new ScpiMachine(dialect(driver, state)), state };
}
