import { lazy } from 'react';
import { addClaim } from '../common/claims.ts';
import type { Feature } from '../common/feature.ts';
import { IS_EMBEDDED } from '../share/arrival.ts';
import { claimFiles, openAssignmentLink } from './arrival.ts';
import { HandInButton, SetButton } from './buttons.tsx';
import { COMMANDS } from './commands.ts';
import { followTies } from './ties.ts';

export const assignments: Feature = {
  commands: Object.values(COMMANDS),
  fills: {
    setAssignment: SetButton,
    handIn: HandInButton,
    assignmentList: lazy(async () => ({ default: (await import('./AssignmentList.tsx')).AssignmentList })),
    assignmentWays: lazy(async () => ({ default: (await import('./AssignmentList.tsx')).AssignmentWays })),
    assignment: lazy(async () => ({ default: (await import('./AssignmentView.tsx')).AssignmentView })),
  },
  start() {
    if (IS_EMBEDDED) return;
    followTies();
    addClaim(claimFiles);
    addEventListener('hashchange', openAssignmentLink);
  },
};
