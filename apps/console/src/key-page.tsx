import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Session } from './api/session.js';
import { Field } from './parts/fields.js';
import { Notice } from './parts/notice.js';
import { PageTitle } from './parts/page-title.js';

export function KeyPage({ session }: { session: Session }): VNode {
  const [key, setKey] = useState('');
  const [isKept, setIsKept] = useState(false);
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => input.current?.focus(), []);

  const submit = (event: Event): void => {
    event.preventDefault();
    session.enterKey(key.trim(), isKept);
  };

  return (
    <form class="card narrow stack" onSubmit={submit}>
      <PageTitle title="This server needs a key">
        Ask whoever runs it for one of the keys in <code>SSR_API_KEYS</code>. A key sees only its own jobs.
      </PageTitle>
      <Field label="API key">
        <input
          ref={input}
          type="password"
          required
          pattern="\s*[!-~][ -~]*"
          title="A key holds only ASCII letters, digits and punctuation."
          autocomplete="off"
          value={key}
          onInput={(event) => setKey(event.currentTarget.value)}
        />
      </Field>
      {session.isKeyRefused && <Notice tone="error">That key was not accepted. Check it and try again.</Notice>}
      <label class="check">
        <input type="checkbox" checked={isKept} onChange={(event) => setIsKept(event.currentTarget.checked)} />
        Remember it after this tab is closed
      </label>
      <button class="primary">Continue</button>
    </form>
  );
}
