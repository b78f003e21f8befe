import type { ComponentChildren, VNode } from 'preact';
import type { Listing } from '../../base/paging.ts';
import type { PageOptions } from '../../sdk/client/options.ts';
import { useRead, WHILE_TYPING, type Question } from '../session/api.ts';
import { Button } from '../ui/button.tsx';
import { Loaded, type Reading } from '../ui/layout.tsx';
import { Table, type Column } from '../ui/table.tsx';
import { useKept } from './use-slot.ts';

export const pageSize = (): number => (matchMedia('(width < 52rem)').matches ? 10 : 50);

interface Pages<L> extends Reading<L> {
  readonly previous: (() => void) | undefined;
  readonly next: (() => void) | undefined;
}

/** One page of a list at a time, so that a list of any length is as quick as a short one. The page outlasts a reload. */
export function usePages<L extends Listing<unknown>>(
  question: Question,
  readPage: (page: PageOptions) => Promise<L>,
  everyMs?: number,
): Pages<L> {
  const trail = useKept<{ question: string; cursors: string[] }>(`page ${question[0]}`);
  const asked = JSON.stringify(question);
  const cursors = trail.value?.question === asked ? trail.value.cursors : [];

  async function read(signal: AbortSignal): Promise<L> {
    let listing = await readPage({ limit: pageSize(), cursor: cursors.at(-1), signal });
    // A filtered page can be empty and still have a next one.
    while (listing.items.length === 0 && listing.cursor)
      listing = await readPage({ limit: pageSize(), cursor: listing.cursor, signal });
    return listing;
  }
  const page = useRead([...question, cursors], read, cursors.length > 0 ? {} : everyMs ? { everyMs } : WHILE_TYPING);
  const turnTo = (next: string[]) => () => {
    trail.set({ question: asked, cursors: next });
    scrollTo(0, 0);
  };
  const cursor = page.shown?.cursor;
  return {
    ...page,
    previous: cursors.length > 0 ? turnTo(cursors.slice(0, -1)) : undefined,
    next: cursor ? turnTo([...cursors, cursor]) : undefined,
  };
}

interface Props<L> {
  readonly pages: Pages<L>;
  readonly summary?: string;
  readonly children: (listing: L) => ComponentChildren;
}

export function Paged<L extends Listing<unknown>>({ pages, summary, children }: Props<L>): VNode {
  const { previous, next, isLoading } = pages;
  const turner = (label: string, turn: (() => void) | undefined): VNode | undefined =>
    turn && (
      <Button busy={isLoading} onClick={turn}>
        {label}
      </Button>
    );
  return (
    <div>
      <Loaded from={pages}>{children}</Loaded>
      {(summary || previous || next) && (
        <div class="pager row help">
          <span role="status">{summary}</span>
          {turner('Previous', previous)}
          {turner('Next', next)}
        </div>
      )}
    </div>
  );
}

interface TableProps<T, Filter> {
  /** It also names the question. */
  readonly label: string;
  /** All that the rows depend on. */
  readonly filter?: Filter;
  readonly read: (options: Filter & PageOptions) => Promise<Listing<T>>;
  readonly columns: readonly Column<T>[];
  /** How often the first page is read again. */
  readonly everyMs?: number;
  readonly empty?: VNode;
}

export function PagedTable<T, Filter>({ label, filter, read, columns, empty, everyMs }: TableProps<T, Filter>): VNode {
  const pages = usePages([label, filter], (page) => read({ ...(filter as Filter), ...page }), everyMs);
  return (
    <Paged pages={pages}>{({ items }) => <Table label={label} columns={columns} rows={items} empty={empty} />}</Paged>
  );
}
