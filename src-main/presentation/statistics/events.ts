import type { Block } from '#shared/content/blocks.ts';
import type { Colour, Figure, Series } from '#shared/content/figure.ts';
import type { Table } from '#shared/content/table.ts';
import { MECHANISMS } from '#shared/results/assessment.ts';
import type { EventSummary, StatisticsResult } from '#shared/results/statistics.ts';
import { countOf, formatCount, formatMargin, formatQuantity } from '#shared/units/format.ts';
import type { StatisticsStudy } from '../../core/statistics/populations.ts';
import type { Device, ReplayedEvent } from '../../core/statistics/replay.ts';

const COLOURS: Colour[] = ['blue', 'orange', 'purple', 'teal'];
const MOST_DEVICES_DRAWN = 2000;
const MOST_DEVICES_LISTED = 10;
const RING_POINTS = 96;

function governingText({ governing, failed }: EventSummary): string {
  return governing ? MECHANISMS[governing] : failed ? 'Noise alone' : 'Nothing';
}

export function worstEventsTable({ worstEvents }: StatisticsResult): Table {
  return {
    title: 'Worst events',
    columns: [
      { label: 'Event', kind: 'count' },
      { label: 'Margin', unit: 'dB', kind: 'margin' },
      { label: 'Governed by' },
      { label: 'IM margin', unit: 'dB', kind: 'margin' },
      { label: 'Devices on', kind: 'count' },
      { label: 'Nearest', unit: 'm' },
      { label: 'Wanted', unit: 'dBm' },
    ],
    rows: worstEvents.map((each) => [
      each.event,
      each.marginDb,
      governingText(each),
      each.intermodulationMarginDb,
      each.devicesOn,
      each.nearestM,
      each.wantedDbm,
    ]),
    note: 'The ten least margins, then the five least for intermodulation (IM) where those are other events.',
  };
}

/** The edges of all rings as one line, with a gap after each. */
function ringEdges({ populations }: StatisticsStudy): Series {
  const radiiM = [...new Set(populations.flatMap((each) => [each.minDistanceM, each.maxDistanceM]))].filter(
    Boolean,
  );
  const angles = Array.from({ length: RING_POINTS + 1 }, (_, i) => (2 * Math.PI * i) / RING_POINTS);
  return {
    label: 'Ring edges',
    kind: 'line',
    colour: 'grey',
    faint: true,
    x: radiiM.flatMap((radiusM) => [...angles.map((angle) => radiusM * Math.cos(angle)), radiusM]),
    y: radiiM.flatMap((radiusM) => [...angles.map((angle) => radiusM * Math.sin(angle)), NaN]),
  };
}

const eastM = ({ distanceM, bearingRad }: Device): number => distanceM * Math.sin(bearingRad);
const northM = ({ distanceM, bearingRad }: Device): number => distanceM * Math.cos(bearingRad);

function planFigure(study: StatisticsStudy, { event }: EventSummary, byStrength: Device[]): Figure {
  const drawn = byStrength.slice(0, MOST_DEVICES_DRAWN);
  const populations = study.populations.map(({ name }, index): Series => {
    const devices = drawn.filter(({ population }) => population === index);
    return {
      label: name,
      kind: 'points',
      colour: COLOURS[index % COLOURS.length],
      x: devices.map(eastM),
      y: devices.map(northM),
      names: devices.map(
        (device) =>
          `${device.name}, ${formatQuantity(device.frequencyMHz, 'MHz')}, ${formatQuantity(device.receivedDbm, 'dBm')}`,
      ),
    };
  });
  const shown =
    drawn.length < byStrength.length ? `The strongest ${formatCount(drawn.length)} of the` : 'The';
  const fixed = study.emitters?.length ? ' Fixed emitters have no bearing and are not drawn.' : '';
  return {
    title: `Plan of event ${formatCount(event)}`,
    caption: `${shown} devices that are on, round the receiver.${fixed}`,
    x: { label: 'East', unit: 'm' },
    y: { label: 'North', unit: 'm' },
    square: true,
    marks: drawn.slice(0, 1).map((device) => ({
      kind: 'point',
      x: eastM(device),
      y: northM(device),
      label: 'Strongest',
      colour: 'red',
    })),
    series: [
      ringEdges(study),
      ...populations,
      { label: 'Receiver', kind: 'points', colour: 'green', x: [0], y: [0] },
    ],
  };
}

function deviceTable({ event, devicesOn }: EventSummary, byStrength: Device[]): Table {
  return {
    title: `Strongest devices in event ${formatCount(event)}`,
    columns: [
      { label: 'Device' },
      { label: 'Frequency', unit: 'MHz' },
      { label: 'E.i.r.p.', unit: 'dBm' },
      { label: 'Distance', unit: 'm' },
      { label: 'Shadowing', unit: 'dB', kind: 'difference' },
      { label: 'Received', unit: 'dBm' },
    ],
    rows: byStrength
      .slice(0, MOST_DEVICES_LISTED)
      .map((each) => [
        each.name,
        each.frequencyMHz,
        each.eirpDbm,
        each.distanceM,
        each.shadowingDb,
        each.receivedDbm,
      ]),
    note: `Of ${countOf(devicesOn, 'device')} on. Positive shadowing makes a signal stronger.`,
  };
}

export function eventBlocks(study: StatisticsStudy, { summary, devices }: ReplayedEvent): Block[] {
  const byStrength = devices.toSorted((a, b) => b.receivedDbm - a.receivedDbm);
  const margin = summary.marginDb === null ? '' : `, with a margin of ${formatMargin(summary.marginDb)}`;
  return [
    {
      kind: 'paragraph',
      text: `${governingText(summary)} governs event ${formatCount(summary.event)}${margin}.`,
    },
    { kind: 'figure', figure: planFigure(study, summary, byStrength) },
    { kind: 'table', table: deviceTable(summary, byStrength) },
  ];
}
