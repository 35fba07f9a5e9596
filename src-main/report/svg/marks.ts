import { PRINT_COLOURS, type Colour, type Mark } from '#shared/content/figure.ts';
import { textWidth, type LabelPlacer, type Point } from '#shared/content/labels.ts';
import { element, type Markup } from '../markup.ts';
import { isInside, pathThrough, pointAt, rounded, type Frame } from './frame.ts';
import { lineStyle, markers } from './series.ts';

interface DrawnMark {
  mark: Mark;
  markup: Markup;
  /** Where a label of this width could go. */
  corners(width: number): Point[];
}

function drawRule(mark: Mark, ends: [Point, Point], placer: LabelPlacer): Markup {
  placer.avoid(...ends);
  return element('path', { d: pathThrough(ends), ...lineStyle({ colour: mark.colour, faint: true }, 1.1) });
}

/** Null for a mark that lies outside the axes. */
export function drawMark(mark: Mark, frame: Frame, placer: LabelPlacer): DrawnMark | null {
  const { left, top, width, height } = frame.plot;
  switch (mark.kind) {
    case 'vertical': {
      const x = frame.x(mark.x);
      if (!isInside(frame.plot, [x, top])) return null;
      const markup = drawRule(
        mark,
        [
          [x, top],
          [x, top + height],
        ],
        placer,
      );
      return { mark, markup, corners: (room) => placer.besideVertical(x, room) };
    }
    case 'horizontal': {
      const y = frame.y(mark.y);
      if (!isInside(frame.plot, [left, y])) return null;
      const markup = drawRule(
        mark,
        [
          [left, y],
          [left + width, y],
        ],
        placer,
      );
      return { mark, markup, corners: (room) => placer.besideHorizontal(y, room) };
    }
    case 'band': {
      const from = frame.x(Math.max(mark.fromX, frame.xRange[0]));
      const to = frame.x(Math.min(mark.toX, frame.xRange[1]));
      if (!(from <= to)) return null;
      const shape = { x: rounded(from), y: top, width: Math.max(1, rounded(to - from)), height };
      const markup = element('rect', { ...shape, fill: PRINT_COLOURS[mark.colour], 'fill-opacity': 0.13 });
      return { mark, markup, corners: (room) => placer.overBand(from, to, room) };
    }
    case 'point': {
      const at = pointAt(frame, mark.x, mark.y);
      if (!at || !isInside(frame.plot, at)) return null;
      placer.reserve(at);
      return { mark, markup: markers([at], mark, 3.2), corners: (room) => placer.aroundPoint(at, room) };
    }
  }
}

/** Null when there is no room for it. */
export function drawLabel(
  text: string,
  colour: Colour,
  corners: DrawnMark['corners'],
  placer: LabelPlacer,
  options?: { spare: boolean },
): Markup | null {
  const width = textWidth(text) + 2;
  const box = placer.place(width, corners(width), options);
  if (!box) return null;
  const [x, y] = [rounded(box.left), rounded(box.top)];
  return element(
    'g.label',
    {},
    element('rect', { x, y, width: rounded(width), height: box.height, fill: 'white', 'fill-opacity': 0.75 }),
    element(
      'text',
      { x: rounded(x + width / 2), y: y + 10, fill: PRINT_COLOURS[colour], 'text-anchor': 'middle' },
      text,
    ),
  );
}
