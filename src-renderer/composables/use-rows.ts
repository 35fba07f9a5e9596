import { useVirtualizer } from '@tanstack/vue-virtual';
import { computed, ref, type ComputedRef, type Ref } from 'vue';
import type { Cell } from '#shared/content/table.ts';

/** As in tables.css. */
const ROW_HEIGHT_PX = 28;

/** Up to here every row is drawn, so that its text may wrap. */
const MOST_ROWS_DRAWN = 100;

export interface Sorting {
  column: number;
  descending: boolean;
}

interface Rows {
  filter: Ref<string>;
  sorting: Ref<Sorting | null>;
  /** Indices into the table, filtered and sorted. */
  order: ComputedRef<number[]>;
  /** The stretch of `order` in view, and the heights that stand in for the rest. */
  drawn: ComputedRef<{
    indices: number[];
    first: number;
    abovePx: number;
    belowPx: number;
    windowed: boolean;
  }>;
  sortBy(column: number): void;
  scrollTo(index: number): void;
}

const collator = new Intl.Collator(undefined, { numeric: true });

function compareCells(a: Cell, b: Cell, descending: boolean): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  const difference =
    typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(String(a), String(b));
  return descending ? -difference : difference;
}

/** Sorts, filters and windows a table's rows. */
export function useRows(
  frame: Readonly<Ref<HTMLElement | null>>,
  rows: () => Cell[][],
  textOf: (row: Cell[]) => string,
): Rows {
  const filter = ref('');
  const sorting = ref<Sorting | null>(null);

  const order = computed(() => {
    const all = rows();
    const searchable = (text: string): string => text.toLowerCase().replaceAll('−', '-');
    const words = searchable(filter.value).split(' ').filter(Boolean);
    const matches = (text: string): boolean => words.every((word) => text.includes(word));
    const kept = [...all.keys()].filter((i) => !words.length || matches(searchable(textOf(all[i]))));
    const by = sorting.value;
    return by ? kept.sort((a, b) => compareCells(all[a][by.column], all[b][by.column], by.descending)) : kept;
  });

  const virtualizer = useVirtualizer(
    computed(() => ({
      count: order.value.length,
      getScrollElement: () => frame.value,
      estimateSize: () => ROW_HEIGHT_PX,
      overscan: 6,
      scrollPaddingEnd: 2 * ROW_HEIGHT_PX,
    })),
  );

  const drawn = computed(() => {
    const count = order.value.length;
    if (count <= MOST_ROWS_DRAWN)
      return { indices: order.value, first: 0, abovePx: 0, belowPx: 0, windowed: false };
    const items = virtualizer.value.getVirtualItems();
    const first = items[0]?.index ?? 0;
    const end = Math.min(count, first + items.length);
    return {
      indices: order.value.slice(first, end),
      first,
      abovePx: first * ROW_HEIGHT_PX,
      belowPx: (count - end) * ROW_HEIGHT_PX,
      windowed: true,
    };
  });

  function sortBy(column: number): void {
    const same = sorting.value?.column === column;
    sorting.value = same && sorting.value?.descending ? null : { column, descending: same };
  }

  function scrollTo(index: number): void {
    if (!order.value.includes(index)) filter.value = '';
    virtualizer.value.scrollToIndex(order.value.indexOf(index));
  }

  return { filter, sorting, order, drawn, sortBy, scrollTo };
}
