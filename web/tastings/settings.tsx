import type { VNode } from 'preact';
import type { Link } from '../api/links.ts';
import { toast } from '../shell/notices.tsx';
import { navigate } from '../shell/router.ts';
import { ConfirmButton } from '../ui/confirm.tsx';
import { RenameButton } from '../ui/rename-button.tsx';
import { changeTasting, remove, type Tasting } from './api.ts';
import { tastingPaths } from './paths.ts';
import { forget, type TastingProps } from './with-tasting.tsx';

export function Settings({ tasting, reload }: TastingProps): VNode {
  const { edit, leave, remove: deletion } = tasting._links;

  async function depart(link: Link, farewell: string): Promise<void> {
    await remove(link);
    forget(tasting);
    toast(farewell);
    navigate(tastingPaths.all, { replace: true });
  }

  return (
    <div class="actions settings">
      {edit && (
        <RenameButton
          noun="tasting"
          name={tasting.name}
          onRename={(name) => changeTasting(edit, { name }).then(reload)}
        />
      )}
      {/* For the last member, leaving would be deleting. */}
      {leave && tasting.members.length > 1 && (
        <ConfirmButton
          label="Leave"
          icon="door"
          look="button quiet"
          question="Leave this tasting?"
          yes="Leave it"
          onConfirm={() => depart(leave, 'You have left the tasting.')}
        >
          {costOfLeaving(tasting)}
        </ConfirmButton>
      )}
      {deletion && (
        <ConfirmButton
          label="Delete"
          icon="bin"
          question="Delete this tasting?"
          yes="Delete it"
          onConfirm={() => depart(deletion, 'The tasting has been deleted.')}
        >
          Its pies, photos and votes will be gone for good, for everyone.
        </ConfirmButton>
      )}
    </div>
  );
}

function costOfLeaving({ status, host, members }: Tasting): string {
  const cost = status === 'open' ? 'Your votes go with you.' : 'Your votes stay, but you cannot see the result again.';
  return host ? `${cost} ${members.find((member) => !member.host)?.username} becomes the host.` : cost;
}
