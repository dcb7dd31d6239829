// A slot is a place in one feature that another fills, so that neither imports the other. The shell joins them.
import { type ComponentType, createContext, type ReactElement, use } from 'react';
import type { Remedy } from '../../../engine/data/data-error.ts';
import type { NodeOf } from '../../../engine/project/schema.ts';

interface SlotProps {
  /** Along the foot of a node's card. */
  nodeStrip: { node: string };
  /** Beside a wire. */
  wireValue: { from: string; delay?: number };
  /** Among a wire's settings, as text that says what the number beside it means. */
  wireUnits: { from: string };
  /** Among a cell's settings. */
  cellEquations: { node: NodeOf<'cell'>; source: string };
  /** Wherever a search for a model is a good next step. */
  findModel: { isPrimary?: boolean };
  /** Wherever a problem with the data is shown that a setting would settle. */
  dataRemedies: { remedy: Remedy; onSettled(): void };
  /** Among the ways to share with a class. */
  setAssignment: object;
  /** Above the list of lessons. */
  assignmentList: object;
  /** Below the list of lessons. */
  assignmentWays: object;
  /** In place of a lesson. */
  assignment: { id: string };
  /** Wherever the work on a lesson can be handed in. */
  handIn: { lesson: string; isIcon?: boolean };
}

export type Slots = { [Name in keyof SlotProps]?: ComponentType<SlotProps[Name]> };

export const SlotContext = createContext<Slots>({});

export function Slot<Name extends keyof SlotProps>(slot: {
  name: Name;
  props: SlotProps[Name];
}): ReactElement | undefined {
  const Filling: ComponentType<SlotProps[Name]> | undefined = use(SlotContext)[slot.name];
  return Filling && <Filling {...slot.props} />;
}
