import type { ReactElement } from 'react';
import { structureOf } from '@castellan/core';
import { wallLength, type Wall } from '../../editor/walls';
import { useDocument } from '../../state/document';
import { setView, useView } from '../../state/view';
import { Actions, Hint, NumberRow, SelectRow } from '../../ui/form';
import { WallActions } from '../../viewer/WallActions';
import type { SectionProps } from './Obstacles';
import { sideOptions } from './wording';

const FIRST_WALL: Wall = { side: '+x', offset: 0 };

/** Picks a place on one of a section's walls, as a click in the plan view does. */
export function Walls({ index, section }: SectionProps): ReactElement {
  const wall = useView(({ selection }) => selection?.wall) ?? FIRST_WALL;
  const heading = useDocument(({ design }) => structureOf(design).blocks[index]?.heading);
  const pick = (next: Wall): void => setView({ selection: { section: index, wall: next } });
  if (section.length === 0) return <Hint>A section of no length has no walls.</Hint>;
  const length = wallLength(section, wall.side);
  return (
    <>
      <SelectRow
        label="Wall"
        value={wall.side}
        options={sideOptions(heading)}
        onChange={(side) => pick({ side, offset: 0 })}
      />
      <NumberRow
        label="Place, from its middle"
        quantity="length"
        typical={length}
        value={wall.offset}
        check={(offset) => Math.abs(offset) >= length / 2 && 'That is past the end of the wall.'}
        onChange={(offset) => pick({ ...wall, offset })}
      />
      <Actions>
        <WallActions index={index} wall={wall} />
      </Actions>
      <Hint>Or click a wall in the plan view. A section’s own z points along its run.</Hint>
    </>
  );
}
