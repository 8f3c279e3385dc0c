import type { VNode } from 'preact';
import type { Link } from '../api/links.ts';
import { toast } from '../shell/notices.tsx';
import { paths } from '../shell/paths.ts';
import { Card } from '../ui/card.tsx';
import { ConfirmButton } from '../ui/confirm.tsx';
import { RenameButton } from '../ui/rename-button.tsx';
import { type Pie, remove, renamePie } from './api.ts';
import { noteRemoved } from './board.ts';
import { PhotoTools } from './photos/pie-photo.tsx';

type Props = { pie: Pie; onChange(): Promise<void>; onRemoved(): void };

/** Whatever the API's links let this viewer do to the pie itself. */
export function PieTools({ pie, onChange, onRemoved }: Props): VNode | null {
  const { rename, remove: asOwner, moderate } = pie._links;
  const removal = asOwner ?? moderate;
  if (!removal) return null;

  async function removePie(link: Link): Promise<void> {
    await remove(link);
    noteRemoved(pie.id);
    toast('The pie has been removed.');
    onRemoved();
  }

  return (
    <Card title={pie.mine ? 'Your pie' : 'Keeping order'}>
      <PhotoTools pie={pie} onChange={onChange} />
      <div class="actions">
        {rename && (
          <RenameButton
            noun="pie"
            name={pie.name}
            hint="It keeps its ratings."
            onRename={(name) => renamePie(rename, name).then(onChange)}
          />
        )}
        {pie.ownerId && !pie.mine && (
          <a class="button quiet" href={`${paths.organiser}?id=${pie.ownerId}`}>
            Who added it?
          </a>
        )}
        <ConfirmButton
          label={asOwner ? 'Remove this pie' : 'Remove as organiser'}
          icon="bin"
          question="Remove this pie?"
          yes="Remove it"
          onConfirm={() => removePie(removal)}
        >
          “<bdi>{pie.name}</bdi>” will be gone for good, with its photo and its ratings.
        </ConfirmButton>
      </div>
    </Card>
  );
}
