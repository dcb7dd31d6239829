// What a card shows, all of it derived from the example's own file.
import { sum } from '../../../engine/collections.ts';
import { builtInTable } from '../../../engine/data/built-in.ts';
import { dataNodes } from '../../../engine/data/node-columns.ts';
import { splitData } from '../../../engine/data/split.ts';
import { analyse } from '../../../engine/graph/analyse.ts';
import { trainingSettings } from '../../../engine/graph/training-settings.ts';
import type { Project } from '../../../engine/project/schema.ts';
import { buildScene, type Scene } from '../editor/scene.ts';
import { fetchExample, fetchPublic } from './catalogue.ts';

/** The start of one column of the training data. */
export interface Trace {
  column: string;
  role: 'input' | 'output';
  values: number[];
  /** The values are then positions in this list. */
  classes?: string[];
}

export interface Preview {
  project: Project;
  scene: Scene;
  parameters: number;
  traces: Trace[];
}

const WINDOWS_SHOWN = 2;

async function tracesOf(project: Project): Promise<Trace[]> {
  const source = project.data?.source;
  if (!source || source.type === 'file') return [];
  const table = await builtInTable(source, (file) => fetchPublic(`data/${file}`));
  const [{ columns }] = splitData(project, table).train;
  const steps = WINDOWS_SHOWN * trainingSettings(project).window;
  return dataNodes(project).flatMap((node) => {
    const { type: role, classes } = node;
    // One input is enough for a sketch; where there are several, the last tends to be the cue.
    const [column] = node.columns.slice(-1);
    return { column, role, classes, values: Array.from(columns.get(column)?.slice(0, steps) ?? []) };
  });
}

export async function loadPreview(id: string): Promise<Preview> {
  const project = await fetchExample(id);
  const isPlaced = project.nodes.every(({ position }) => position);
  const placed = isPlaced ? project : (await import('../editor/layout.ts')).withEveryPosition(project);
  const analysis = analyse(placed);
  const parameters = sum([...analysis.nodes.values()].map((node) => node.parameters ?? 0));
  return { project, scene: buildScene(placed, analysis), parameters, traces: await tracesOf(project) };
}
