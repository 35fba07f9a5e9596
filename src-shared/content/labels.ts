export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export type Point = [x: number, y: number];

const LABEL_HEIGHT = 13;
const GAP = 4;
const CELL = 4;

/** A slight overestimate at the plots' 10.5 px, since nothing here can measure text. */
export function textWidth(text: string): number {
  let width = 0;
  for (const character of text) {
    if (character >= '\u2190' || 'MWmw@%—'.includes(character)) width += 10.5;
    else if (/[\s.,:;il|'()/tfrIj]/.test(character)) width += 3.7;
    else width += /\p{Lu}/u.test(character) ? 7.2 : 6.2;
  }
  return width;
}

function overlap(a: Box, b: Box): boolean {
  return (
    a.left < b.left + b.width &&
    b.left < a.left + a.width &&
    a.top < b.top + b.height &&
    b.top < a.top + a.height
  );
}

/** Finds room for labels: inside the plot, never on one another, and where they hide least of what is drawn. */
export class LabelPlacer {
  readonly #plot: Box;
  readonly #taken: Box[] = [];
  readonly #inked = new Set<number>();

  constructor(plot: Box) {
    this.#plot = plot;
  }

  /** Notes a stroke that labels should keep off. */
  avoid([fromX, fromY]: Point, [toX, toY]: Point): void {
    const steps = Math.min(400, Math.ceil(Math.hypot(toX - fromX, toY - fromY) / CELL)) || 1;
    for (let step = 0; step <= steps; step++) {
      const share = step / steps;
      this.#inked.add(cellAt(fromX + (toX - fromX) * share, fromY + (toY - fromY) * share));
    }
  }

  /** Keeps labels off a marker altogether. */
  reserve([x, y]: Point): void {
    this.#taken.push({ left: x - GAP, top: y - GAP, width: 2 * GAP, height: 2 * GAP });
  }

  /** Takes the best of the top-left corners on offer, the earlier the better. Null when none is free, or with `spare` when each would hide something. */
  place(width: number, corners: Point[], { spare = false } = {}): Box | null {
    let best: { box: Box; ink: number } | null = null;
    for (const [left, top] of corners) {
      const box = { left, top, width, height: LABEL_HEIGHT };
      if (!this.#holds(box) || this.#taken.some((other) => overlap(box, other))) continue;
      const ink = this.#inkUnder(box);
      if (spare && ink > 0) continue;
      if (!best || ink < best.ink) best = { box, ink };
    }
    if (best) this.#taken.push(best.box);
    return best?.box ?? null;
  }

  besideVertical(x: number, width: number): Point[] {
    return this.#rows().flatMap((top): Point[] => [
      [x + GAP, top],
      [x - GAP - width, top],
    ]);
  }

  overBand(fromX: number, toX: number, width: number): Point[] {
    if (toX - fromX >= width) return this.#rows().map((top) => [(fromX + toX - width) / 2, top]);
    return this.#rows().flatMap((top): Point[] => [
      [toX + GAP, top],
      [fromX - GAP - width, top],
    ]);
  }

  besideHorizontal(y: number, width: number): Point[] {
    const room = this.#plot.width - width - 2 * GAP;
    return [1, 0, 0.75, 0.25, 0.5].flatMap((share): Point[] => {
      const left = this.#plot.left + GAP + room * share;
      return [
        [left, y - LABEL_HEIGHT - GAP],
        [left, y + GAP],
      ];
    });
  }

  aroundPoint([x, y]: Point, width: number): Point[] {
    const [right, left, centre] = [x + 2 * GAP, x - 2 * GAP - width, x - width / 2];
    const [above, below, level] = [y - LABEL_HEIGHT - GAP - 1, y + GAP + 1, y - LABEL_HEIGHT / 2];
    return [
      [centre, above],
      [right, above],
      [left, above],
      [right, level],
      [left, level],
      [right, below],
      [left, below],
      [centre, below],
    ];
  }

  #rows(): number[] {
    const pitch = LABEL_HEIGHT + 1;
    return Array.from(
      { length: Math.floor(this.#plot.height / pitch) },
      (_, row) => this.#plot.top + 3 + row * pitch,
    );
  }

  #holds({ left, top, width, height }: Box): boolean {
    const plot = this.#plot;
    return (
      left >= plot.left &&
      top >= plot.top &&
      left + width <= plot.left + plot.width &&
      top + height <= plot.top + plot.height
    );
  }

  #inkUnder({ left, top, width, height }: Box): number {
    let ink = 0;
    for (let x = left; x < left + width; x += CELL)
      for (let y = top; y < top + height; y += CELL) if (this.#inked.has(cellAt(x, y))) ink++;
    return ink;
  }
}

function cellAt(x: number, y: number): number {
  return Math.floor(x / CELL) * 1e6 + Math.floor(y / CELL);
}
