import type { AnalyserDriver } from '#shared/study/bench.ts';
import type { Detector } from '#shared/study/detectors.ts';
import type { ErrorCheck } from './scpi.ts';
import type { TraceFormat } from './trace.ts';

/** One family's commands. None has been tried on a real instrument. */
export interface AnalyserFamily {
  models: RegExp;
  /** Sent first: swept-spectrum mode and the form of trace data. */
  mode: string[];
  /** Goes before the frequency and sweep headers. */
  sense: string;
  rbw: string;
  vbw: string;
  reference: string;
  referenceOffset: string;
  attenuation: string;
  mostAttenuationDb: number;
  preamplifier: string;
  detector: string;
  /** "Average" is the EMI average detector, which the limits refer to. */
  detectors: Partial<Record<Detector, string>>;
  /** Absent where the count is fixed. */
  mostPoints?: number;
  traceMode: string;
  traceQuery: string;
  traceFormat: TraceFormat;
  errors: ErrorCheck;
}

const keysight: AnalyserFamily = {
  models: /^N90[0-4]\d[AB]/i,
  mode: [':INST:SEL SA', ':CONF:SAN', ':FORM REAL,32', ':FORM:BORD NORM'],
  sense: '',
  rbw: ':BAND:RES',
  vbw: ':BAND:VID',
  reference: ':DISP:WIND:TRAC:Y:RLEV',
  referenceOffset: ':DISP:WIND:TRAC:Y:RLEV:OFFS',
  attenuation: ':POW:ATT',
  mostAttenuationDb: 70,
  preamplifier: ':POW:GAIN:STAT',
  detector: ':DET:TRAC1',
  detectors: { peak: 'POS', 'quasi-peak': 'QPE', average: 'EAV' },
  mostPoints: 20_001,
  traceMode: ':TRAC1:TYPE',
  traceQuery: ':TRAC:DATA? TRACE1',
  traceFormat: 'big-endian',
  errors: 'queue',
};

export const ANALYSER_FAMILIES: Record<AnalyserDriver, AnalyserFamily> = {
  'keysight-x': keysight,
  'agilent-psa': {
    ...keysight,
    models: /^E444\dA/i,
    // Its default byte order is unverified, and text has none.
    mode: [':INST:SEL SA', ':FORM ASC'],
    rbw: ':BAND',
    detector: ':DET',
    mostPoints: 8001,
    traceMode: ':TRAC:MODE',
    traceFormat: 'text',
  },
  'rs-fs': {
    ...keysight,
    models: /^(FSV|FSW|ESR|ESW)/i,
    mode: [':INST:SEL SAN', ':FORM REAL,32'],
    attenuation: ':INP:ATT',
    preamplifier: ':INP:GAIN:STAT',
    detector: ':DET',
    detectors: { peak: 'POS', 'quasi-peak': 'QPE', average: 'CAV' },
    mostPoints: 10_001,
    traceMode: ':DISP:TRAC:MODE',
    traceQuery: ':TRAC? TRACE1',
    traceFormat: 'little-endian',
  },
  'rigol-dsa800': {
    models: /^DSA8\d\d/i,
    mode: [':FORM:TRAC:DATA ASC'],
    sense: ':SENS',
    rbw: ':SENS:BAND:RES',
    vbw: ':SENS:BAND:VID',
    reference: ':DISP:WIN:TRAC:Y:SCAL:RLEV',
    referenceOffset: ':DISP:WIN:TRAC:Y:SCAL:RLEV:OFFS',
    attenuation: ':SENS:POW:RF:ATT',
    mostAttenuationDb: 30,
    preamplifier: ':SENS:POW:RF:GAIN:STAT',
    detector: ':SENS:DET:FUNC',
    detectors: { peak: 'POS', 'quasi-peak': 'QPE' },
    traceMode: ':TRAC1:MODE',
    traceQuery: ':TRAC:DATA? TRACE1',
    traceFormat: 'text-block',
    errors: 'queue',
  },
  'siglent-ssa3000x': {
    models: /^SSA30\d\d/i,
    mode: [':INST SA', ':FORM ASC'],
    sense: '',
    rbw: ':BWID:RES',
    vbw: ':BWID:VID',
    reference: ':DISP:WIND:TRAC:Y:RLEV',
    referenceOffset: ':DISP:WIND:TRAC:Y:SCAL:RLEV:OFFS',
    attenuation: ':POW:ATT',
    mostAttenuationDb: 50,
    preamplifier: ':POW:GAIN',
    detector: ':DET:TRAC1',
    detectors: { peak: 'POS', 'quasi-peak': 'QUAS' },
    traceMode: ':TRAC1:MODE',
    traceQuery: ':TRAC:DATA? 1',
    traceFormat: 'text',
    errors: 'status',
  },
};
