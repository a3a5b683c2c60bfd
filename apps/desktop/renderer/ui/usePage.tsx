import { useState, type ReactNode } from 'react';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import { IconButton } from './buttons';

const PAGE_SIZE = 60;

export interface Page<Item> {
  /** Each with its index in the whole list. */
  readonly rows: readonly (readonly [Item, number])[];
  /** Nothing, for a list that fits one page. */
  readonly pager: ReactNode;
}

/** Keeps a list of thousands of fields quick. The page turns by itself to the `selected` index. */
export function usePage<Item>(items: readonly Item[], selected?: number): Page<Item> {
  const [turned, setTurned] = useState({ page: 0, selected: undefined as number | undefined });
  const wanted =
    selected !== undefined && selected !== turned.selected ? Math.floor(selected / PAGE_SIZE) : turned.page;
  const last = Math.max(Math.ceil(items.length / PAGE_SIZE) - 1, 0);
  const page = Math.min(wanted, last);
  const first = page * PAGE_SIZE;
  const rows = items.slice(first, first + PAGE_SIZE).map((item, i) => [item, first + i] as const);
  const pager = last > 0 && (
    <div className="pager">
      {first + 1}–{first + rows.length} of {items.length}
      <IconButton
        icon={ChevronLeft}
        label="Previous page"
        whyDisabled={page === 0 && 'This is the first.'}
        onClick={() => setTurned({ page: page - 1, selected })}
      />
      <IconButton
        icon={ChevronRight}
        label="Next page"
        whyDisabled={page === last && 'This is the last.'}
        onClick={() => setTurned({ page: page + 1, selected })}
      />
    </div>
  );
  return { rows, pager };
}
