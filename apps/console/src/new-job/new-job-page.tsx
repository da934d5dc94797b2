import type { Preview } from '@ssr/contract';
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { useAction } from '../api/action.js';
import { pause, useFeed } from '../api/feed.js';
import { useClient } from '../api/session.js';
import { Card } from '../parts/card.js';
import { Failure } from '../parts/notice.js';
import { PageTitle } from '../parts/page-title.js';
import { links } from '../routes.js';
import { bodyOf, isGrouped, optionsOf, type DraftProps } from './draft.js';
import { GoalFields } from './goal-fields.js';
import { GroupFields } from './group-fields.js';
import { ReadingPanel } from './reading-panel.js';
import { RuleFields } from './rule-fields.js';
import { SourceFields } from './source-fields.js';

const TYPING_PAUSE_SECONDS = 0.25;

export function NewJobPage({ draft, edit }: DraftProps): VNode {
  const client = useClient();
  const body = bodyOf(draft);
  const { reading } = draft;
  // Zeros count where every item is placed, and where heads are counted.
  const problem = isGrouped(draft) ? 'partition' : (draft.problem ?? undefined);

  const read = async (input: File | string, signal: AbortSignal): Promise<Preview> => {
    await pause(TYPING_PAUSE_SECONDS, signal);
    return client.previewFile(input, { ...reading, problem }, { signal });
  };
  const preview = useFeed(body === null ? null : (signal) => read(body, signal), [client, body, reading, problem]);

  const submit = useAction();
  // A refusal is shown until something is changed.
  const tried = useRef(draft);
  const solve = (event: Event): void => {
    event.preventDefault();
    tried.current = draft;
    submit.start(async () => {
      if (body === null) throw new Error('Paste some numbers, drop a file or pick an example first.');
      if (preview.error) throw new Error('The items could not be read yet. “What was read” says why.');
      const { id } = await client.submitFile(body, optionsOf(draft));
      location.hash = links.job(id);
    });
  };

  return (
    <form class="stack" onSubmit={solve}>
      <PageTitle title="New job">Put items into groups whose sums match, with a proof of how good they are.</PageTitle>
      <div class="columns new-job">
        <div class="stack">
          <Card title="Items">
            <SourceFields draft={draft} edit={edit} />
          </Card>
          <Card title="What was read">
            <ReadingPanel draft={draft} edit={edit} preview={preview} />
          </Card>
        </div>
        <section class="card stack" aria-label="Goal">
          <GroupFields draft={draft} edit={edit} />
          <RuleFields
            draft={draft}
            edit={edit}
            columns={body !== null && preview.value ? spareColumns(preview.value) : []}
          />
          <GoalFields draft={draft} edit={edit} />
          <Failure title="The job was not started" error={tried.current === draft ? submit.error : undefined} />
          <button class="primary large" aria-busy={submit.isBusy}>
            Solve
          </button>
        </section>
      </div>
    </form>
  );
}

function spareColumns({ columnNames = [], input }: Preview): string[] {
  return columnNames.filter((name) => name !== input.column && name !== input.labelColumn);
}
