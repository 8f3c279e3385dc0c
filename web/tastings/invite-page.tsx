import { toast } from '../shell/notices.tsx';
import { Redirect } from '../shell/router.ts';
import { BackLink } from '../ui/back-link.tsx';
import { ConfirmButton } from '../ui/confirm.tsx';
import { QrCode } from '../ui/qr-code.tsx';
import { ShareButton } from '../ui/share-button.tsx';
import { Title } from '../ui/title.tsx';
import { count, inWords } from '../ui/words.ts';
import { changeTasting } from './api.ts';
import { tastingPaths } from './paths.ts';
import { withTasting } from './with-tasting.tsx';

const MOST_NAMED = 8;

/** Made to be held up or put on a wall, so it names no pie. */
export const InvitePage = withTasting(({ tasting: { id, name, joinCode, members, _links }, reload }) => {
  const { edit } = _links;
  if (!joinCode || !edit) return <Redirect to={tastingPaths.table(id)} />;
  const path = tastingPaths.join(joinCode);
  const guests = members.filter(({ host }) => !host).map(({ username }) => username);
  // The latest to arrive are the ones looking for their names.
  const earlier = guests.splice(0, guests.length - MOST_NAMED);
  if (earlier.length > 0) guests.push(count(earlier.length, 'other'));

  return (
    <div class="page medium invite">
      <div class="page-bar">
        <BackLink href={tastingPaths.table(id)}>{name}</BackLink>
      </div>
      <div class="card centred">
        <Title>Scan to join</Title>
        <QrCode text={location.origin + path} label="QR code of the link to join" />
        <p class="hint">
          Or go to Tastings and type <code>{joinCode}</code>
        </p>
        <ShareButton title={name} path={path} look="button">
          Share the link
        </ShareButton>
        <p class="muted" role="status">
          {guests.length > 0 ? `At the table: ${inWords(guests)}` : 'Nobody has joined yet.'}
        </p>
      </div>
      <ConfirmButton
        label="Make a new link"
        look="link"
        question="Make a new link?"
        yes="Make it"
        onConfirm={async () => {
          await changeTasting(edit, { newCode: true });
          await reload();
          toast('The old link no longer works.');
        }}
      >
        The old link and code stop working. Whoever has joined stays.
      </ConfirmButton>
    </div>
  );
});
