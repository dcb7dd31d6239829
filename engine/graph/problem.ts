import { quote } from '../errors.ts';
import type { Span } from '../language/syntax.ts';

export interface Problem {
  /** An error stops the graph from running; a warning does not. */
  severity: 'error' | 'warning';
  /** A whole sentence that names the place and the fix. */
  message: string;
  /** The node at which to show it; absent when it concerns the whole graph. */
  node?: string;
  /** What to underline in the equations of that node's cell, where its lengths do not fit them. */
  span?: Span;
  /** For a loop without a delay: its edges, and the one that a delay of 1 would mend. Both index the project's edges. */
  loop?: { edges: number[]; fix: number };
}

export function problemAt(node: string, text: string, severity: Problem['severity'] = 'error'): Problem {
  return { severity, node, message: `Node ${quote(node)}: ${text}` };
}
