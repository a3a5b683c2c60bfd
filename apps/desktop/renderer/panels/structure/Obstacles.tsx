/** The posts and septa of one section. */
import { use, useEffect, useRef, type ReactElement } from 'react';
import { postsOf, unitSymbol, type Section } from '@castellan/core';
import { Plus, Trash2, X } from 'lucide-react';
import { tidy, withoutItem, withSectionValue } from '../../editor/sectionEdits';
import { act } from '../../state/editing';
import { setView, useView } from '../../state/view';
import { Button, IconButton } from '../../ui/buttons';
import { Actions, Hint } from '../../ui/form';
import { NumberField, UnitsContext } from '../../ui/NumberField';
import { usePage } from '../../ui/usePage';
import { sectionSetter } from './sectionSetter';

export interface SectionProps {
  readonly index: number;
  readonly section: Section;
}

const linked = (): boolean => useView.getState().linkHalves;
const round = (value: number): number => Number(value.toPrecision(1));

/** A place across the guide that is clear of what is there: the centre, or else the middle of the widest gap. */
function freePlace(section: Section): number {
  const { width, septa = [] } = section;
  const stops = [-width / 2, ...[...postsOf(section), ...septa].map(({ x }) => x), width / 2].sort(
    (a, b) => a - b,
  );
  const gaps = stops.slice(1).map((stop, i) => [stops[i], stop]);
  const [low, high] = gaps.reduce((widest, gap) => (gap[1] - gap[0] > widest[1] - widest[0] ? gap : widest));
  return Number(((low + high) / 2).toPrecision(3));
}

const remove = (index: number, list: 'posts' | 'septa', item: number) => (): void => {
  if (act((design) => withoutItem(design, index, list, item, linked())))
    setView({ selection: { section: index } });
};

export function Posts({ index, section }: SectionProps): ReactElement {
  const unit = unitSymbol('length', use(UnitsContext));
  const { posts = [], width, length } = section;
  const selected = useView(({ selection }) => selection?.post);
  const { rows, pager } = usePage(posts, selected);
  const current = useRef<HTMLDivElement>(null);
  useEffect(() => void current.current?.scrollIntoView({ block: 'nearest' }), [selected]);
  const added = {
    x: freePlace(section),
    z: tidy(length / 2),
    radius: round(Math.min(width / 50, length / 4)),
  };
  const set = (keys: (string | number)[], value: unknown) => (): void =>
    void act((design) => withSectionValue(design, index, keys, value, linked()));
  return (
    <>
      {posts.length === 0 ? (
        <Hint>Metal cylinders from floor to ceiling. A thin one is a wire.</Hint>
      ) : (
        <div className="grid-row posts head">
          <span>in {unit}</span>
          <span>x from centre</span>
          <span>z from start</span>
          <span>Radius</span>
        </div>
      )}
      {rows.map(([post, k]) => {
        const select = (): void => setView({ selection: { section: index, post: k } });
        return (
          <div
            key={k}
            ref={k === selected ? current : undefined}
            className="grid-row posts"
            aria-current={k === selected}
            onPointerDown={select}
            onFocus={select}
          >
            <b>{k + 1}</b>
            {(['x', 'z', 'radius'] as const).map((key) => (
              <NumberField
                key={key}
                bare
                label={`Post ${k + 1} ${key}`}
                quantity="length"
                typical={key === 'radius' ? 0 : width}
                value={post[key]}
                onChange={sectionSetter(index, 'posts', k, key)}
              />
            ))}
            <IconButton icon={X} label={`Remove post ${k + 1}`} onClick={remove(index, 'posts', k)} />
          </div>
        );
      })}
      <Actions>
        <Button
          icon={Plus}
          whyDisabled={length === 0 && 'A section of no length has no room for one.'}
          onClick={set(['posts', posts.length], added)}
        >
          Add a post
        </Button>
        {posts.length > 1 && (
          <Button icon={Trash2} onClick={set(['posts'], undefined)}>
            Remove all
          </Button>
        )}
        {pager}
      </Actions>
    </>
  );
}

export function Septa({ index, section }: SectionProps): ReactElement {
  const unit = unitSymbol('length', use(UnitsContext));
  const { septa = [], width } = section;
  const added = { x: freePlace(section), thickness: round(width / 100) };
  return (
    <>
      {septa.length === 0 ? (
        <Hint>Metal sheets from floor to ceiling, as long as the section.</Hint>
      ) : (
        <div className="grid-row septa head">
          <span>in {unit}</span>
          <span>x from centre</span>
          <span>Thickness</span>
        </div>
      )}
      {septa.map((septum, k) => (
        <div key={k} className="grid-row septa">
          <b>{k + 1}</b>
          {(['x', 'thickness'] as const).map((key) => (
            <NumberField
              key={key}
              bare
              label={`Septum ${k + 1} ${key}`}
              quantity="length"
              typical={key === 'x' ? width : 0}
              value={septum[key]}
              onChange={sectionSetter(index, 'septa', k, key)}
            />
          ))}
          <IconButton icon={X} label={`Remove septum ${k + 1}`} onClick={remove(index, 'septa', k)} />
        </div>
      ))}
      <Actions>
        <Button
          icon={Plus}
          onClick={() =>
            act((design) => withSectionValue(design, index, ['septa', septa.length], added, linked()))
          }
        >
          Add a septum
        </Button>
      </Actions>
    </>
  );
}
