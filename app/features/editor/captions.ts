// The few words that fit on a node.
import { CATALOGUE } from '../../../engine/cells/catalogue/index.ts';
import { DEFAULT_FAST_CELLS, DEFAULT_LAYERS } from '../../../engine/cells/wrappers.ts';
import { lookUp } from '../../../engine/collections.ts';
import { plural } from '../../../engine/errors.ts';
import type { NodeSummary } from '../../../engine/graph/analyse.ts';
import type { Graph, GraphNode, Wrapper } from '../../../engine/project/schema.ts';
import { NODE_KINDS, WRAPPER_KINDS } from '../common/kinds.ts';

const compact = new Intl.NumberFormat('en', { notation: 'compact' });

/** Such as "Dense · tanh". */
export function kindCaption(node: GraphNode, { cells }: Pick<Graph, 'cells'>): string {
  if (node.type === 'cell') {
    return lookUp(cells, node.cell) === undefined ? (CATALOGUE.get(node.cell)?.name ?? node.cell) : node.cell;
  }
  return [NODE_KINDS[node.type].label, mainSetting(node)].filter(Boolean).join(' · ');
}

function mainSetting(node: GraphNode): string | undefined {
  switch (node.type) {
    case 'input':
    case 'output':
      return node.columns.join(', ');
    case 'dense':
    case 'activation':
      return node.activation === 'identity' ? undefined : node.activation;
    case 'delay': {
      const { taps } = node;
      if (taps.length === 1) return `tap ${taps[0]}`;
      const isRun = taps.length > 2 && taps.every((tap, index) => tap === taps[0] + index);
      return `taps ${isRun ? `${taps[0]}–${taps.at(-1)}` : taps.join(', ')}`;
    }
    case 'feedback':
      return node.output;
    case 'attention':
      return plural(node.steps, 'step');
    case 'pool':
      return node.mode;
    case 'slice':
      return `${node.start}:${node.end}`;
    case 'dropout':
      return String(node.rate);
    default:
      return undefined;
  }
}

export function widthCaption({ width }: Pick<NodeSummary, 'width'>): string {
  return width === undefined ? '' : `${width} wide`;
}

export function parameterCaption({ parameters }: Pick<NodeSummary, 'parameters'>): string {
  if (!parameters) return '';
  return parameters < 10_000 ? plural(parameters, 'param') : `${compact.format(parameters)} params`;
}

export function wrapperCaption(wrapper: Wrapper): string {
  const { label } = WRAPPER_KINDS[wrapper.type];
  if (wrapper.type === 'stacked') return `${label} × ${wrapper.layers ?? DEFAULT_LAYERS}`;
  return wrapper.type === 'fast-slow' ? `${label} · ${wrapper.fast ?? DEFAULT_FAST_CELLS} + 1` : label;
}
