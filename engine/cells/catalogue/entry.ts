import type { NodeOf } from '../../project/schema.ts';

export interface CatalogueEntry {
  id: string;
  name: string;
  goodFor: string;
  /** What else people may search for, beyond its id, its name and its family's name. */
  keywords?: string[];
  paper: string;
  link?: string;
  /** The cell itself. Parameters, gradients, kernels and exports are all derived from this text. */
  equations: string;
  /** Settings written into a new node, where the published defaults do not train. */
  starter?: Pick<NodeOf<'cell'>, 'options' | 'inputInit' | 'recurrentInit'>;
}
