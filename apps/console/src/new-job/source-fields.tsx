import { LIMITS } from '@ssr/contract';
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
// Not `@ssr/input`, the rest of which needs Node.
import { useAction } from '../api/action.js';
import { Failure } from '../parts/notice.js';
import { plural } from '../text/numbers.js';
import type { DraftProps } from './draft.js';
import { EXAMPLE_NAMES, exampleDraft } from './examples.js';

/** A text box slows to a crawl with more, so a longer paste is kept as a file. */
const LONGEST_EDITABLE_TEXT = 200_000;

export function SourceFields({ draft, edit }: DraftProps): VNode {
  const picker = useRef<HTMLInputElement>(null);
  const opening = useAction();
  const takeFile = (file: File | undefined): void => {
    if (!file) return;
    opening.start(async () => edit({ file: await copyOf(file), reading: {}, defaultName: file.name.slice(0, 100) }));
  };
  const isDragging = useFileDrop(takeFile);

  const paste = (event: ClipboardEvent): void => {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (text.length <= LONGEST_EDITABLE_TEXT) return;
    event.preventDefault();
    takeFile(new File([text], 'Pasted text'));
  };

  return (
    <>
      <div class={isDragging ? 'source dragging' : 'source'}>
        {draft.file ? (
          <div class="file">
            <strong>{draft.file.name}</strong>
            <span class="muted">{plural(draft.file.size, 'byte')}</span>
          </div>
        ) : (
          <textarea
            aria-label="Numbers"
            placeholder={'Paste numbers, one on each line,\nor columns from a spreadsheet.'}
            spellcheck={false}
            autocapitalize="off"
            value={draft.text}
            onPaste={paste}
            onInput={(event) => edit({ text: event.currentTarget.value, defaultName: '' })}
          />
        )}
        <div class="row tight">
          <button type="button" class="small" onClick={() => picker.current?.click()}>
            Choose a file
          </button>
          <span class="muted small grow">or drop one: CSV, xlsx, JSON, JUnit or text</span>
          {(draft.file ?? draft.text) && (
            <button
              type="button"
              class="small quiet"
              onClick={() => edit({ text: '', file: null, reading: {}, defaultName: '' })}
            >
              Clear
            </button>
          )}
        </div>
        <input
          ref={picker}
          type="file"
          hidden
          onChange={({ currentTarget }) => {
            takeFile(currentTarget.files?.[0]);
            // Otherwise the same file, once mended, could not be chosen again.
            currentTarget.value = '';
          }}
        />
      </div>
      <Failure title="The file was not opened" error={opening.error} />
      <div class="row tight" role="group" aria-label="Examples">
        <span class="muted small whole-line">Or try an example</span>
        {EXAMPLE_NAMES.map((name) => (
          <button key={name} type="button" class="small chip" onClick={() => edit(exampleDraft(name))}>
            {name}
          </button>
        ))}
      </div>
    </>
  );
}

/** A browser refuses to send a file that has changed on disk since it was chosen, so its bytes are kept. */
async function copyOf(file: File): Promise<File> {
  // A browser may report the API's own refusal of such an upload as a lost connection.
  if (file.size > LIMITS.bytes) throw new Error(`It is larger than the limit of ${LIMITS.bytes / 2 ** 20} MB.`);
  return new File([await file.arrayBuffer()], file.name);
}

/** Takes a file dropped anywhere, since a near miss would make the browser leave the page. True while one hovers. */
function useFileDrop(take: (file: File | undefined) => void): boolean {
  const [isDragging, setIsDragging] = useState(false);
  useEffect(() => {
    const stop = new AbortController();
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setIsDragging(event.type === 'dragover');
      if (event.type === 'drop') take(event.dataTransfer.files[0]);
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, handle, stop);
    return () => stop.abort();
  }, [take]);
  return isDragging;
}
