import type { VNode } from 'preact';
import { useAction } from '../api/action.js';
import { useClient } from '../api/session.js';
import { Failure } from '../parts/notice.js';

/** Some browsers read the file only once the user has said where to save it. */
const KEEP_MILLISECONDS = 60_000;
/** Without it a spreadsheet may misread the labels' accents. */
const BYTE_ORDER_MARK = '\uFEFF';

/** Buttons and not links, because a link cannot carry the API key. */
export function Downloads({ id }: { id: string }): VNode {
  const client = useClient();
  const action = useAction();
  const formats = {
    csv: async () => new Blob([BYTE_ORDER_MARK, await client.resultCsv(id)], { type: 'text/csv' }),
    json: async () => new Blob([JSON.stringify(await client.result(id), null, 2)], { type: 'application/json' }),
  };
  return (
    <>
      <div class="row tight">
        {Object.entries(formats).map(([format, load]) => (
          <button
            key={format}
            type="button"
            class="small download"
            aria-label={`Download ${format.toUpperCase()}`}
            aria-busy={action.isBusy}
            onClick={() => action.start(async () => save(await load(), `answer-${id}.${format}`))}
          >
            {format.toUpperCase()}
          </button>
        ))}
      </div>
      <Failure title="The download failed" error={action.error} />
    </>
  );
}

function save(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MILLISECONDS);
}
