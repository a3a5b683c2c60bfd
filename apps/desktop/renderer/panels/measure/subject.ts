/** What is compared and fitted: the chosen measurement, alone or together with the others that are shown. */
import { InputError, placeMeasurements, portCount, portNumbers, type PartialNetwork } from '@castellan/core';
import { currentDesign } from '../../state/document';
import { errorLines } from '../../ui/problems';
import { useMeasurements, type Placed } from './measurements';

export interface Subject extends Pick<Placed, 'name' | 'network' | 'problems'> {
  readonly disagreements?: readonly string[];
}

type State = ReturnType<typeof useMeasurements.getState>;

function joined(members: readonly (Placed & { network: PartialNetwork })[]): Subject {
  const name = members.map((member) => member.name).join('\n');
  const parts = members.map((member) => ({
    name: member.name,
    measurement: member.network,
    ports: portNumbers(member.network.ports),
  }));
  try {
    const network = placeMeasurements(currentDesign(), parts);
    return { name, network, disagreements: network.disagreements };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { name, problems: errorLines(error) };
  }
}

/** The same object for the same members, so that nothing is compared again without need. */
let last: { readonly members: readonly Placed[]; readonly subject: Subject } | undefined;

export function subjectOf({ placed, chosen, hidden, together }: State): Subject | undefined {
  if (!together || portCount(currentDesign()) <= 2) return placed[chosen];
  const members = placed.flatMap((entry, i) =>
    entry.network && (i === chosen || !hidden.includes(entry.name)) ? [entry] : [],
  );
  if (members.length < 2) return placed[chosen];
  if (last?.members.length !== members.length || last.members.some((member, i) => member !== members[i]))
    last = { members, subject: joined(members as Parameters<typeof joined>[0]) };
  return last.subject;
}

export const useSubject = (): Subject | undefined => useMeasurements(subjectOf);
