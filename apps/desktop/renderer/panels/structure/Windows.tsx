import { use, useEffect, useRef, type ReactElement } from 'react';
import { unitSymbol } from '@castellan/core';
import { X } from 'lucide-react';
import { withoutWindow } from '../../editor/walls';
import { useDocument } from '../../state/document';
import { act, setter } from '../../state/editing';
import { setView, useView } from '../../state/view';
import { IconButton } from '../../ui/buttons';
import { Hint } from '../../ui/form';
import { NumberField, UnitsContext } from '../../ui/NumberField';
import { usePage } from '../../ui/usePage';
import { MediumSelect } from './MediumSelect';

export function Windows(): ReactElement {
  const unit = unitSymbol('length', use(UnitsContext));
  const windows = useDocument(({ design }) => design.windows) ?? [];
  const media = useDocument(({ design }) => design.media);
  const selected = useView(({ selection }) => selection?.window);
  const { rows, pager } = usePage(windows, selected);
  const current = useRef<HTMLDivElement>(null);
  useEffect(() => void current.current?.scrollIntoView({ block: 'nearest' }), [selected]);
  if (windows.length === 0)
    return (
      <Hint>
        A window opens the wall between two sections that face each other. To add one, click that wall in the
        plan view, or pick it under Walls.
      </Hint>
    );
  return (
    <>
      <div className="grid-row windows head">
        <span>
          Between <span className="units">in {unit}:</span>
        </span>
        <span>Width</span>
        <span>Offset</span>
        <span>Medium</span>
      </div>
      {rows.map(([{ between, width, offset = 0, medium }, k]) => {
        const name = `Window ${k + 1}`;
        const select = (): void => setView({ selection: { window: k } });
        return (
          <div
            key={k}
            ref={k === selected ? current : undefined}
            className="grid-row windows"
            role="group"
            aria-label={name}
            aria-current={k === selected}
            onPointerDown={select}
            onFocus={select}
          >
            <p title={between.join(' and ')}>
              <b>{k + 1}</b> {between.join(' – ')}
            </p>
            <NumberField
              bare
              label={`${name} width`}
              quantity="length"
              value={width}
              onChange={setter('windows', k, 'width')}
            />
            <NumberField
              bare
              label={`${name} offset`}
              quantity="length"
              typical={width}
              value={offset}
              onChange={(value) => setter('windows', k, 'offset')(value || undefined)}
            />
            <MediumSelect
              label={`${name} medium`}
              media={media}
              value={medium}
              onChange={setter('windows', k, 'medium')}
            />
            <IconButton
              icon={X}
              label={`Remove window ${k + 1}`}
              onClick={() => act((design) => withoutWindow(design, k)) && setView({ selection: undefined })}
            />
          </div>
        );
      })}
      {pager}
    </>
  );
}
