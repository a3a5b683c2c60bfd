import { examineDesign, type Design, type Examination } from '@castellan/core';

export function examineTask({ design, tolerance }: { design: Design; tolerance?: number }): Examination {
  return examineDesign(design, { tolerance });
}
