import { PRINT_COLOURS, type Figure, type Mark, type Series } from '#shared/content/figure.ts';
import { LabelPlacer } from '#shared/content/labels.ts';
import { element, tag, type Markup } from '../markup.ts';
import { drawAxes, FIGURE_WIDTH, frameOf } from './frame.ts';
import { drawLabel, drawMark } from './marks.ts';
import { drawSeries, lineStyle, markers } from './series.ts';

/** Points are labelled while they are few, differ in name and have clear room. Their table has every name. */
const MOST_NAMED_POINTS = 12;
/** A longer label would reach other points, and seem to be theirs. */
const LONGEST_POINT_NAME = 26;

type LegendEntry = Pick<Series, 'label' | 'colour' | 'faint'> & { kind: Series['kind'] | Mark['kind'] };

function swatch(entry: LegendEntry): Markup {
  const stroke = (d: string, faint?: boolean): Markup =>
    element('path', { d, ...lineStyle({ ...entry, faint }) });
  switch (entry.kind) {
    case 'line':
      return stroke('M0 5h20', entry.faint);
    case 'horizontal':
      return stroke('M0 5h20', true);
    case 'vertical':
      return stroke('M14 0v10', true);
    case 'stems':
      return element('g', {}, stroke('M14 3v7'), markers([[14, 3]], entry, 2));
    case 'band':
      return element('rect', {
        width: 20,
        height: 10,
        fill: PRINT_COLOURS[entry.colour],
        'fill-opacity': 0.2,
      });
    default:
      return markers([[14, 5]], entry);
  }
}

function legend(entries: LegendEntry[]): Markup {
  const distinct = new Map(entries.map((entry) => [`${entry.kind} ${entry.colour} ${entry.label}`, entry]));
  const items = [...distinct.values()]
    .filter(({ label }) => label)
    .map((entry) =>
      tag(
        'span',
        element('svg', { width: 20, height: 10, 'aria-hidden': 'true' }, swatch(entry)),
        entry.label,
      ),
    );
  return tag('div.legend', items);
}

/** A figure as vector SVG with its legend. A mark whose label has no room, or lies off the axes, is named in the legend. */
export function drawFigure(figure: Figure): Markup[] {
  const frame = frameOf(figure);
  const placer = new LabelPlacer(frame.plot);
  const series = figure.series.map((each) => drawSeries(each, frame, placer));
  const unplaced: LegendEntry[] = [];
  const marks = (figure.marks ?? []).flatMap((mark) => {
    const drawn = drawMark(mark, frame, placer);
    if (!drawn && mark.label) unplaced.push({ ...mark, label: `${mark.label} (off the scale)` });
    return drawn ?? [];
  });
  // A point's label has the fewest places to go, so it chooses first.
  const markLabels = marks
    .toSorted((a, b) => Number(b.mark.kind === 'point') - Number(a.mark.kind === 'point'))
    .filter(({ mark }) => mark.label)
    .map(({ mark, corners }) => {
      const label = drawLabel(mark.label, mark.colour, corners, placer);
      if (!label) unplaced.push(mark);
      return label;
    });
  const pointLabels = series.map(({ named }, i) => {
    const telling =
      named.length <= MOST_NAMED_POINTS && new Set(named.map(({ name }) => name)).size === named.length;
    return (telling ? named : [])
      .filter(({ name }) => name.length <= LONGEST_POINT_NAME)
      .map(({ name, at }) =>
        drawLabel(name, figure.series[i].colour, (width) => placer.aroundPoint(at, width), placer, {
          spare: true,
        }),
      );
  });

  const { left, top, width, height } = frame.plot;
  const markups = (points: boolean): Markup[] =>
    marks.filter(({ mark }) => (mark.kind === 'point') === points).map(({ markup }) => markup);
  const drawing = element(
    'svg.plot',
    { viewBox: `0 0 ${FIGURE_WIDTH} ${frame.height}`, role: 'img', 'aria-label': figure.title },
    drawAxes(frame),
    markups(false),
    // An inner svg clips what runs past the axes.
    element(
      'svg',
      { x: left, y: top, width, height, viewBox: `${left} ${top} ${width} ${height}` },
      series.map(({ markup }) => markup),
    ),
    markups(true),
    markLabels,
    pointLabels,
  );
  return [drawing, legend([...figure.series.filter(({ x }) => x.length), ...unplaced])];
}
