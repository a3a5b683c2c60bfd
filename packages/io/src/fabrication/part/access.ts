/** Whether a guide can be joined to each port. */
import { faceOfBounds, portAccess, type Problem } from '@castellan/core';
import type { Part } from './part';
import { titleOf } from './pockets';

/** The ports that face another part of the plan, and so cannot come out to a face. */
export function enclosedPorts({ plan, pockets, wall, design }: Part): Problem[] {
  return plan.ports.flatMap((port, i) => {
    const { blockedBy } = portAccess(plan, port, wall);
    if (blockedBy === undefined) return [];
    return {
      place: design.ports ? `ports[${i}]` : 'ports',
      message: `port ${i + 1}, at ${titleOf(pockets[port.section])}, is enclosed: ${titleOf(pockets[blockedBy])} lies in front of it, so no guide can be joined; lead it out with a bend, or move what is in its way`,
    };
  });
}

/** Ports whose face is cut back beside metal that stands further out, with less than a wall's room for the guide. */
export function crampedPorts({ plan, wall }: Part): { port: number; room: number }[] {
  return plan.ports.flatMap((port, i) => {
    const [{ clear, blockedBy }, { span }] = [portAccess(plan, port, wall), faceOfBounds(port, port.facing)];
    const room = Math.min(span[0] - clear[0], clear[1] - span[1]);
    return blockedBy === undefined && room < wall * (1 - 1e-9) ? { port: i + 1, room } : [];
  });
}
