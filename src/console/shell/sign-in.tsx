import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { TextField } from '../forms/fields.tsx';
import { FormRefusal, FormView, useForm } from '../forms/form.tsx';
import { leaveToSignIn } from '../session/navigation.ts';
import { PROVIDER, REFUSAL, signIn } from '../session/session.ts';
import { readTabStorage, writeTabStorage } from '../session/tab-storage.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/layout.tsx';
import { isProblem, messageOf } from '../ui/messages.ts';
import { Brand } from './sidebar.tsx';

export function whyNotSignedIn(error: unknown): string {
  if (isProblem(error, 'forbidden'))
    return 'This key is for a program, such as a checkout, and cannot open the console.';
  // The client throws a TypeError for text that cannot be a key.
  return isProblem(error, 'unauthorized') || error instanceof TypeError
    ? 'This key is not known. It may have been revoked.'
    : messageOf(error);
}

export function SignIn({ notice }: { notice: string | undefined }): VNode {
  const form = useForm<{ key?: string }>({});
  const [refusal = notice] = useState(readTabStorage<string>(REFUSAL));
  useEffect(() => writeTabStorage(REFUSAL, undefined), []);
  const submit = ({ key = '' }): Promise<void> =>
    signIn(key.trim()).catch((error: unknown) => {
      throw new FormRefusal([{ path: 'key', message: key ? whyNotSignedIn(error) : 'Paste your key here.' }]);
    });
  return (
    <main class="sign-in">
      <Brand />
      <div class="card stack">
        <h1>Sign in</h1>
        {refusal && form.refusals === 0 && <Notice tone="warn">{refusal}</Notice>}
        {PROVIDER && (
          <Button kind="primary" onClick={leaveToSignIn}>
            Sign in with your company account
          </Button>
        )}
        <FormView form={form} onSubmit={submit}>
          <TextField
            slot={form.slot().at('key')}
            type="password"
            label="Your key"
            help="An admin of your shop can make you one. It is forgotten when you close the console’s last tab."
          />
          <Button kind={PROVIDER ? undefined : 'primary'} busy={form.isBusy}>
            Sign in
          </Button>
        </FormView>
      </div>
    </main>
  );
}
