import type { ReactElement } from 'react';
import { X } from 'lucide-react';
import { useDocument } from '../state/document';
import { dismiss, useMessages, type Notice } from '../state/messages';
import { Button, IconButton } from '../ui/buttons';
import { TONE_ICONS } from '../ui/form';
import { StaleMark } from '../ui/Stale';

/** A long banner scrolls. */
const MOST_LINES = 20;

function Banner({ notice }: { notice: Notice }): ReactElement {
  const { title, lines, remedy } = notice;
  const stale = useDocument(({ design }) => !!notice.design && design !== notice.design);
  const tone = stale ? 'unknown' : notice.tone;
  const Icon = TONE_ICONS[tone];
  return (
    <div className={`notice ${tone}`} role="alert" data-stale={stale}>
      <Icon size={15} aria-hidden />
      <StaleMark why={stale && 'The design has changed since.'} />
      <div tabIndex={0}>
        <strong>{title}.</strong> {lines.slice(0, MOST_LINES).join('\n')}
        {lines.length > MOST_LINES && `\n… and ${lines.length - MOST_LINES} more.`}
      </div>
      {remedy && <Button onClick={remedy.run}>{remedy.label}</Button>}
      <IconButton icon={X} label="Dismiss" onClick={() => dismiss(notice)} />
    </div>
  );
}

/** They take room of their own at the top, so that they never cover the work. */
export function Notices(): ReactElement {
  const notices = useMessages((state) => state.notices);
  return (
    <div className="notices">
      {notices.map((notice) => (
        <Banner key={notice.title} notice={notice} />
      ))}
    </div>
  );
}
