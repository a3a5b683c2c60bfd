import type { ReactElement } from 'react';
import { LIMITS, portSections } from '@castellan/core';
import { ArrowDown, ArrowUp, Plus, X } from 'lucide-react';
import { runEnds, withPortsChanged } from '../../editor/portEdits';
import { useDocument } from '../../state/document';
import { act, edit } from '../../state/editing';
import { useView } from '../../state/view';
import { Button, IconButton } from '../../ui/buttons';
import { Actions, Hint, Select } from '../../ui/form';
import { sectionTitle } from './wording';

/** Puts a port on a section. One that is there already takes this one's place. */
const placed =
  (port: number, section: number) =>
  (sections: number[]): number[] =>
    sections.map((at, i) => (i === port ? section : at === section ? sections[port] : at));

const change = (rule: (sections: number[]) => number[]): boolean =>
  act((design) => withPortsChanged(design, rule));

const swap = (port: number, other: number): boolean =>
  change((sections) => placed(port, sections[other])(sections));

export function Ports(): ReactElement {
  const design = useDocument((state) => state.settled);
  const selected = useView(({ selection }) => selection?.section);
  const [ports, ends] = [portSections(design), runEnds(design)];
  const free = ends.filter((index) => !ports.includes(index));
  const next = free.find((index) => index === selected) ?? free.at(-1);
  const endOf = (index: number, port: number): string =>
    `${index === 0 && (port === 0 || ports[0] !== ports[1]) ? 'Start' : 'Far end'} of ${sectionTitle(design, index)}`;
  return (
    <>
      {ports.map((section, port) => (
        <div key={port} className="grid-row ports">
          <b>Port {port + 1}</b>
          <Select
            label={`Port ${port + 1} section`}
            value={String(section)}
            options={ends.map((index) => [String(index), endOf(index, port)])}
            onChange={(index) => edit((before) => withPortsChanged(before, placed(port, Number(index))))}
          />
          <IconButton
            icon={ArrowUp}
            label={`Move port ${port + 1} up`}
            whyDisabled={port === 0 && 'It is the first.'}
            onClick={() => swap(port, port - 1)}
          />
          <IconButton
            icon={ArrowDown}
            label={`Move port ${port + 1} down`}
            whyDisabled={port === ports.length - 1 && 'It is the last.'}
            onClick={() => swap(port, port + 1)}
          />
          <IconButton
            icon={X}
            label={`Remove port ${port + 1}`}
            whyDisabled={ports.length === 1 && 'A design needs one port.'}
            onClick={() => change((sections) => sections.toSpliced(port, 1))}
          />
        </div>
      ))}
      <Actions>
        <Button
          icon={Plus}
          whyDisabled={
            (next === undefined && 'Every run ends in one.') ||
            (ports.length === LIMITS.ports && `${LIMITS.ports} is the most.`)
          }
          onClick={() => change((sections) => [...sections, next!])}
        >
          Add a port{next !== undefined && ` on section ${next + 1}`}
        </Button>
      </Actions>
      <Hint>Every other free end is metal. The mask goes by the ports’ numbers.</Hint>
    </>
  );
}
