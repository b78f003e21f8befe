import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { listed } from '../format/text.ts';
import { Mistyped } from '../format/typed-number.ts';
import { write } from '../session/api.ts';
import { address, useUnsavedWarning } from '../session/navigation.ts';
import { readTabStorage, writeTabStorage } from '../session/tab-storage.ts';
import { Button } from '../ui/button.tsx';
import { closeDialog, confirmed, Dialog, openDialog } from '../ui/dialog.tsx';
import { Notice } from '../ui/layout.tsx';
import { isConflict } from '../ui/messages.ts';
import { announce } from '../ui/toast.tsx';
import { clashes, hasChanges, isSame } from './data.ts';
import { changedWords, differences, type Described, type Difference } from './differences.ts';
import { useForm, type Form } from './form.tsx';

/** Something that two people may edit at once. `Stored` carries its version or ETag. */
interface Source<Stored, T> {
  /** As last read. A form without changes follows it. */
  readonly stored: Stored | undefined;
  /** What something new starts as. */
  readonly blank: T;
  toDraft(stored: Stored): T;
  /** Stores something new, through `write`. */
  create?(draft: T, formId: string): Promise<Stored>;
  /** Rejects with `precondition_failed` unless `base` is still the latest. */
  replace(draft: T, base: Stored): Promise<Stored>;
  read(base: Stored): Promise<Stored>;
  /** As in "this promotion". */
  readonly subject: string;
  describe(draft: T): Described;
  /** What someone else did, as in "Ana saved it at noon". */
  whoAndWhen?(theirs: Stored): string;
}

export interface Editing<Stored, T> {
  readonly form: Form<T>;
  /** As last read, or else as last saved. */
  readonly stored: Stored | undefined;
  /** Gives nothing if someone else came first. What is typed meanwhile stays in the form. */
  save(draft: T): Promise<Stored | undefined>;
  discard(): void;
}

/** A form whose unsaved changes outlast a reload, and whose save never overwrites someone else's unseen. */
export function useEditing<Stored, T extends object>(source: Source<Stored, T>): Editing<Stored, T> {
  const name = `draft ${address.use()}`;
  // The version that the changes were made on is kept with them, so that a save still notices a newer one.
  const [kept] = useState(() => readTabStorage<{ stored?: Stored; value?: T; id: string }>(name, Mistyped.revive));
  const [stored, setStored] = useState(kept?.stored ?? source.stored);
  const form = useForm(stored ? source.toDraft(stored) : source.blank, kept);
  const startFrom = (next: Stored | undefined, since?: T): void => {
    if (!next) return;
    setStored(next);
    form.reset(source.toDraft(next), since);
  };

  useUnsavedWarning(form.isChanged);
  useEffect(() => void (kept?.value && announce('Your unsaved changes are still here.')), []);
  useLayoutEffect(() => void (form.isChanged || startFrom(source.stored, form.saved)), [source.stored]);
  useLayoutEffect(() => {
    writeTabStorage(name, { id: form.id, ...(form.isChanged && { stored, value: form.value }) });
    return () => writeTabStorage(name, undefined);
  }, [name, form.value, form.isChanged, stored]);

  async function replace(draft: T, base: Stored): Promise<Stored | undefined> {
    const findSaved = async (): Promise<Stored | false> => {
      const latest = await source.read(base);
      return !isSame(form.saved, draft) && hasChanges(source.toDraft(latest), form.saved, draft) && latest;
    };
    try {
      return await write(() => source.replace(draft, base), findSaved);
    } catch (error) {
      if (!isConflict(error)) throw error;
      askAbout(await source.read(base), draft);
      return undefined;
    }
  }

  /** Shows someone else's version, which came first. Closing the dialog only puts the conflict off. */
  function askAbout(theirs: Stored, draft: T): void {
    const { describe, toDraft, subject } = source;
    const [base, mine, their] = [describe(form.saved), describe(draft), describe(toDraft(theirs))];
    const changes = differences(base, their);
    const lost = changes.flatMap(({ label }) =>
      clashes(base[label]?.[0], mine[label]?.[0], their[label]?.[0]) ? `“${label}”` : [],
    );
    const resolve = (keepsMine: boolean) => (): void => {
      closeDialog();
      if (keepsMine) announce('Your changes are on top of theirs in the form. Look them over, and save.');
      startFrom(theirs, keepsMine ? form.saved : undefined);
    };
    openDialog(
      <Dialog title={`Someone else changed ${subject}`}>
        <p>{source.whoAndWhen?.(theirs) ?? 'They saved first'}, so your changes are not saved yet.</p>
        <DifferenceList differences={changes} />
        {lost.length > 0 && (
          <Notice tone="warn">
            You both changed {listed(lost, 'and')}. If you keep your changes, yours replace theirs there.
          </Notice>
        )}
        <div class="actions end">
          <Button kind="primary" onClick={resolve(true)}>
            Add my changes to theirs
          </Button>
          <Button onClick={resolve(false)}>Discard my changes</Button>
        </div>
      </Dialog>,
    );
  }
  return {
    form,
    stored: source.stored ?? stored,
    async save(draft) {
      const saved = await (stored ? replace(draft, stored) : source.create?.(draft, form.id));
      startFrom(saved, draft);
      return saved;
    },
    discard: () => startFrom(source.stored ?? stored),
  };
}

interface Props<Stored, T> {
  readonly editing: Editing<Stored, T>;
  readonly onSave: (draft: T) => Promise<unknown>;
  readonly label?: string;
  /** Said in place of "Unsaved changes". */
  readonly note?: string | false;
}

export function SaveActions<Stored, T>({ editing, onSave, label = 'Save', note }: Props<Stored, T>): VNode {
  const { form, stored, discard } = editing;
  const question = {
    title: 'Discard your changes?',
    text: 'The form goes back to what is saved.',
    yes: 'Discard them',
    no: 'Keep them',
  };
  return (
    <>
      {(note || form.isChanged) && <span class="muted">{note || 'Unsaved changes'}</span>}
      {stored && form.isChanged && (
        <Button onClick={async () => (await confirmed(question)) && discard()}>Discard</Button>
      )}
      <Button kind="primary" busy={form.isBusy} onClick={() => void form.submit(onSave)}>
        {label}
      </Button>
    </>
  );
}

export function DifferenceList({ differences }: { differences: readonly Difference[] }): VNode {
  return (
    <dl class="differences">
      {differences.map(({ label, before, after }) => {
        const { start, removed, added, end } = changedWords(before, after);
        return (
          <div>
            <dt class="muted">{label}</dt>
            <dd>
              {start}
              {removed && <del>{removed.trim()}</del>} {added && <ins>{added.trim()}</ins>} {end}
            </dd>
          </div>
        );
      })}
    </dl>
  );
}
