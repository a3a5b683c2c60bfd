import type { ReactElement } from 'react';
import type { Verdict as Outcome } from '@castellan/core';
import { TONE_ICONS } from '../ui/form';

const LOOKS = {
  pass: { tone: 'good', caption: 'Pass' },
  fail: { tone: 'bad', caption: 'Fail' },
  incomplete: { tone: 'unknown', caption: 'Undecided' },
} as const;

export function Verdict({ verdict, children }: { verdict: Outcome; children?: string }): ReactElement {
  const { tone, caption } = LOOKS[verdict];
  const Icon = TONE_ICONS[tone];
  return (
    <span className={`verdict ${tone}`} data-verdict={verdict}>
      <Icon size={13} aria-label={children && caption} />
      {children ?? caption}
    </span>
  );
}
