import type { ComponentChildren, ComponentType, VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { Button } from './button.tsx';
import { Emblem, Icon, type IconName } from './icon.tsx';
import { messageOf } from './messages.ts';

interface Titled {
  readonly title: string;
  readonly lead?: ComponentChildren;
  readonly actions?: ComponentChildren;
  readonly children?: ComponentChildren;
}

interface PageProps extends Titled {
  readonly back?: { readonly href: string; readonly label: string };
  readonly badge?: ComponentChildren;
  readonly width?: 'narrow' | 'wide';
  /** Keeps the title and the actions in reach while a long form scrolls. */
  readonly isHeadPinned?: boolean;
}

export function Page({ title, lead, actions, back, badge, width, isHeadPinned, children }: PageProps): VNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => void (document.title = `${title} · discount-chain`), [title]);
  // Tells a screen reader that the screen has changed, and starts the Tab key at its top.
  useEffect(() => {
    if (!document.activeElement?.closest('.page')) heading.current?.focus({ preventScroll: true });
  }, []);
  return (
    <div class={`page ${width ?? ''}`}>
      <header class={isHeadPinned ? 'page-head pinned' : 'page-head'}>
        <div>
          {back && (
            <a class="back help" href={back.href}>
              <Icon name="back" />
              {back.label}
            </a>
          )}
          <div class="row">
            <h1 ref={heading} tabIndex={-1}>
              {title}
            </h1>
            {badge}
          </div>
          {lead && <p class="muted">{lead}</p>}
        </div>
        {actions && <div class="actions">{actions}</div>}
      </header>
      <div class="stack">{children}</div>
    </div>
  );
}

/** A page that is one list, with its toolbar if it has one. */
export function ListPage({ children, ...page }: PageProps): VNode {
  return (
    <Page {...page}>
      <div class="card flush">{children}</div>
    </Page>
  );
}

export function Card({ title, lead, actions, children }: Titled): VNode {
  return (
    <section class="card stack">
      <header class="card-head">
        <div>
          <h2>{title}</h2>
          {lead && <p class="help">{lead}</p>}
        </div>
        {actions}
      </header>
      {children}
    </section>
  );
}

export function Empty({ icon, title, lead, actions }: Titled & { icon: IconName }): VNode {
  return (
    <div class="empty">
      <Emblem icon={icon} />
      <h2>{title}</h2>
      {lead && <p>{lead}</p>}
      {actions}
    </div>
  );
}

export interface Figure {
  readonly label: string;
  readonly value: string;
  readonly note?: string;
}

export function Figures({ figures }: { figures: readonly Figure[] }): VNode {
  return (
    <dl class="figures">
      {figures.map(({ label, value, note }) => (
        <div class="card">
          <dt class="help">{label}</dt>
          <dd>{value}</dd>
          {note && <dd class="help">{note}</dd>}
        </div>
      ))}
    </dl>
  );
}

export type SumRow = readonly [label: ComponentChildren, value: string, style?: 'saving' | 'total'];

/** The foot of a receipt. With `isResult`, it is what a form comes to, and a screen reader is told when that changes. */
export function Sums({ rows, isResult }: { rows: readonly SumRow[]; isResult?: boolean }): VNode | null {
  if (rows.length === 0) return null;
  return (
    <dl class={isResult ? 'totals ruled' : 'totals'} aria-live={isResult ? 'polite' : undefined}>
      {rows.map(([label, value, style]) => (
        <div class={style}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export type Tone = 'good' | 'info' | 'warn' | 'bad' | 'plain';

const ICONS = { good: 'check', info: 'info', warn: 'alert', bad: 'alert', plain: 'info' } as const;

export function Notice({ tone = 'info', children }: { tone?: Tone; children: ComponentChildren }): VNode {
  return (
    <div class={`notice ${tone}`} role={tone === 'bad' ? 'alert' : undefined}>
      <Icon name={ICONS[tone]} />
      <div>{children}</div>
    </div>
  );
}

export function Badge({ tone, label }: { tone: Tone; label: string }): VNode {
  return <span class={`badge ${tone}`}>{label}</span>;
}

export function Notes({ notes }: { notes: readonly string[] }): VNode {
  return (
    <ul class="notes">
      {notes.map((note) => (
        <li>{note}</li>
      ))}
    </ul>
  );
}

export interface Reading<T> {
  /** The answer to this very question. It stays while it is asked again, and when that fails. */
  readonly value: T | undefined;
  /** `value`, or while there is none, the answer to the question before. That only keeps the screen from jumping. */
  readonly shown: T | undefined;
  readonly error: unknown;
  readonly isLoading: boolean;
  /** When the answer came, in epoch milliseconds. */
  readonly readAt: number;
  reload(): Promise<void>;
}

/** Shows what was read, or that it is on its way, or why it did not come. */
export function Loaded<T>({ from, children }: { from: Reading<T>; children: (value: T) => ComponentChildren }): VNode {
  const { shown, error, isLoading } = from;
  const retry = <Button onClick={from.reload}>Try again</Button>;
  if (shown !== undefined) {
    return (
      <div class="loaded" inert={isLoading} aria-busy={isLoading}>
        {Boolean(error) && (
          <Notice tone="warn">
            <strong>This may be out of date.</strong> {messageOf(error)}
          </Notice>
        )}
        {children(shown)}
      </div>
    );
  }
  return error ? (
    <div role="alert">
      <Empty icon="alert" title="This could not be loaded" lead={messageOf(error)} actions={retry} />
    </div>
  ) : (
    <div class="skeleton" role="status" aria-label="Loading" />
  );
}

/** A place on a screen where other features draw, without the screen knowing them. `shell/additions.ts` fills it. */
export class Outlet<Props extends object> {
  private readonly additions: ComponentType<Props>[] = [];

  add(...additions: ComponentType<Props>[]): void {
    this.additions.push(...additions);
  }

  draw(props: Props): VNode[] {
    return this.additions.map((Addition) => <Addition {...props} />);
  }
}
