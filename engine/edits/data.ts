// Pure edits of a project's data section and of the nodes that name columns.
import { guessColumns } from '../data/guess.ts';
import { type DataNode, dataNodes } from '../data/node-columns.ts';
import { isSwitch } from '../data/read/quantities.ts';
import { type Column, findColumn, type Table } from '../data/table.ts';
import type { ColumnChoice, Task } from '../data/task.ts';
import { plural, quote, UnrollError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import type { DataSettings, Source, SourceOf } from '../project/data-settings.ts';
import { type Edge, type NodeOf, nodesOfType, type Project } from '../project/schema.ts';
import { findNode, updateNode } from './graph.ts';
import { defaultTestRange, TEST_SHARE } from './ranges.ts';
import { withoutWeights } from './weights.ts';

export function withoutUndefined<Settings extends object>(settings: Settings): Settings {
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined)) as Settings;
}

/** A setting given as undefined is removed. */
export function updateData(project: Project, changes: DataSettings): Project {
  const data = withoutUndefined({ ...project.data, ...changes });
  return JSON.stringify(data) === JSON.stringify(project.data) ? project : { ...project, data };
}

/** Resizes the dense nodes that feed `id`, looking through nodes that keep the width. */
function resizeFeeders(project: Project, id: string, size: number): Project {
  const edges = project.edges.filter((edge) => edge.to === id && !edge.delay);
  const type = findNode(project, id)?.type;
  if (edges.length > 1 && type !== 'add' && type !== 'multiply') return project;
  // Each edge is followed once, so that a loop of such nodes ends.
  const rest = project.edges.filter((edge) => !edges.includes(edge));
  const resized = edges.reduce<Project>(
    (changed, { from }) => {
      const feeder = findNode(changed, from)?.type ?? '';
      if (feeder === 'dense') return updateNode<NodeOf<'dense'>>(changed, from, { size });
      return ['add', 'multiply', 'activation', 'dropout'].includes(feeder)
        ? resizeFeeders(changed, from, size)
        : changed;
    },
    { ...project, edges: rest },
  );
  return { ...project, nodes: resized.nodes };
}

export function setColumns(project: Project, node: DataNode, { columns, classes }: ColumnChoice): Project {
  const changed = updateNode<DataNode>(project, node.id, { columns, classes });
  const width = classes?.length ?? columns.length;
  return node.type === 'output' && width > 0 && changed !== project ? resizeFeeders(changed, node.id, width) : changed;
}

/** The words in a column of labels, or in one of switches such as on and off, which is read as numbers. */
export function wordsOf(column: Column | undefined): string[] | undefined {
  const spelled = [...(column?.spellings?.values() ?? [])];
  return column?.labels ?? (spelled.length > 0 && spelled.every(isSwitch) ? spelled : undefined);
}

/** The column's different values, as classes. */
export function asLabels(table: Table, name: string): ColumnChoice {
  const column = findColumn(table, name);
  const numbers = (): Float64Array => Float64Array.from(new Set(column?.values)).filter(Number.isFinite).sort();
  const classes = wordsOf(column)?.toSorted() ?? Array.from(numbers(), String);
  if (classes.length < 2 || classes.length > LIMITS.size) {
    const found = plural(classes.length, 'different value');
    throw new UnrollError(`Column ${quote(name)} has ${found}. Labels need between 2 and ${LIMITS.size}.`);
  }
  return { columns: [name], classes };
}

/** A node holds either columns of numbers or one column of labels, so adding the other kind replaces what it had. */
export function toggleColumn(project: Project, node: DataNode, table: Table, name: string): Project {
  const present = node.columns.filter((other) => findColumn(table, other));
  const others = present.filter((other) => findColumn(table, other)?.name !== name);
  if (others.length < present.length) return setColumns(project, node, { columns: others });
  const freed = node.type === 'output' ? withoutInput(project, table, name) : project;
  if (findColumn(table, name)?.labels) return setColumns(freed, node, asLabels(table, name));
  return setColumns(freed, node, { columns: node.classes ? [name] : [...others, name] });
}

/** A new target would give itself away as an input. A node that is meant to read the targets' past keeps it. */
function withoutInput(project: Project, table: Table, name: string): Project {
  return nodesOfType(project, 'input').reduce((changed, node) => {
    const columns = node.columns.filter((other) => findColumn(table, other)?.name !== name);
    const isKept = columns.length === 0 || columns.length === node.columns.length || seesItsTarget(project, node.id);
    return isKept ? changed : setColumns(changed, node, { columns });
  }, project);
}

function seesItsTarget(project: Project, id: string): boolean {
  const node = findNode(project, id);
  const targets = nodesOfType(project, 'output').flatMap(({ columns }) => columns);
  return node?.type === 'input' && node.columns.some((name) => targets.includes(name));
}

/** A series that predicts itself may see only its past. The delay goes again when the input is something else. */
function delaySelfInput(before: Project, after: Project): Project {
  const edges = after.edges.map((edge): Edge => {
    const { from, to, delay } = edge;
    const next = findNode(after, to);
    const isDelayed = Boolean(delay) || (next?.type === 'delay' && !next.taps.includes(0));
    if (seesItsTarget(after, from)) return isDelayed ? edge : { from, to, delay: 1 };
    return seesItsTarget(before, from) && delay === 1 ? { from, to } : edge;
  });
  return { ...after, edges };
}

/** With several nodes of a type, each takes one column and the last takes the rest. */
function assign(project: Project, { input, target, scored }: Pick<Task, 'input' | 'target' | 'scored'>): Project {
  let changed = project;
  for (const [type, choice] of [
    ['input', input],
    ['output', target],
  ] as const) {
    for (const [index, node] of nodesOfType(project, type).entries()) {
      const isLast = index === nodesOfType(project, type).length - 1;
      const first = Math.min(index, choice.columns.length - 1);
      changed = setColumns(changed, node, {
        ...choice,
        columns: choice.columns.slice(first, isLast ? undefined : first + 1),
      });
      if (type === 'output') changed = updateNode<NodeOf<'output'>>(changed, node.id, { scored });
    }
  }
  return delaySelfInput(project, changed);
}

/** Trained weights belong to the data they were scaled for. Weights that the user typed have no scaling, and stay. */
function untrained(project: Project): Project {
  return project.scaling ? withoutWeights(project) : project;
}

export function nodesFit(project: Project, table: Table): boolean {
  return dataNodes(project).every(
    ({ columns }) => columns.length > 0 && columns.every((name) => findColumn(table, name)),
  );
}

export function withTask(project: Project, task: Task): Project {
  return { ...assign(project, task), training: { ...project.training, window: task.window, warmup: task.warmup } };
}

export function withBuiltIn(project: Project, source: Source, table: Table, task: Task): Project {
  const data = withoutUndefined({
    source,
    timeColumn: task.timeColumn,
    test: defaultTestRange(table, table.sequenceColumn),
  });
  // Making a task harder keeps what was learned on the easier one.
  const { source: previous } = project.data ?? {};
  const isSameTask = previous?.type === 'generator' && source.type === 'generator' && previous.id === source.id;
  return { ...withTask(isSameTask ? project : untrained(project), task), data };
}

/** Imported weights fit one number of inputs and outputs. A file with just that many signals is shared out to match. */
function columnsFor(project: Project, table: Table): { inputs: string[]; targets: string[] } {
  const { inputs, targets } = guessColumns(table);
  const signals = [...new Set([...inputs, ...targets])];
  const [read, predicted] = (['input', 'output'] as const).map(
    (type) => nodesOfType(project, type).flatMap(({ columns }) => columns).length,
  );
  const areNumbers =
    dataNodes(project).every(({ classes }) => !classes) && signals.every((name) => !findColumn(table, name)?.labels);
  const isMatch = read > 0 && predicted > targets.length && read + predicted === signals.length;
  if (!project.weights || project.scaling || !areNumbers || !isMatch) return { inputs, targets };
  return { inputs: signals.slice(0, read), targets: signals.slice(read) };
}

export function withGuessedColumns(project: Project, table: Table): Project {
  const { inputs, targets } = columnsFor(project, table);
  const choose = (columns: string[]): ColumnChoice =>
    columns.length === 1 && findColumn(table, columns[0])?.labels ? asLabels(table, columns[0]) : { columns };
  return assign(project, { input: choose(inputs), target: choose(targets) });
}

function hasClassTarget(project: Project): boolean {
  return nodesOfType(project, 'output').some(({ classes }) => classes);
}

function hasLabelledSequences(project: Project): boolean {
  return project.data?.sequenceColumn !== undefined && hasClassTarget(project);
}

/** Files of labelled sequences are often sorted by class, so their last rows would make an unfair test. */
export function defaultTestSet(project: Project, table: Table, sequenceColumn: string | undefined): DataSettings {
  const isDrawn = sequenceColumn !== undefined && hasClassTarget(project);
  return isDrawn ? { testShare: TEST_SHARE } : { test: defaultTestRange(table, sequenceColumn) };
}

/** When a file turns out to hold labelled sequences, or not to, a test set that is still the default follows. */
export function withSuitedTestSet(before: Project, after: Project, table: Table): Project {
  const { source, sequenceColumn, train, validation, test, testShare, testFile, testColumns } = after.data ?? {};
  if (source?.type !== 'file' || train || validation || testFile || testColumns) return after;
  const defaults = [undefined, before.data?.sequenceColumn, sequenceColumn].map((ids) => defaultTestRange(table, ids));
  const isDefault = test ? defaults.some((range) => String(range) === String(test)) : testShare === TEST_SHARE;
  const isOutdated = isDefault && hasLabelledSequences(before) !== hasLabelledSequences(after);
  // Only sequences can be drawn.
  const isImpossible = testShare !== undefined && !test && (sequenceColumn ?? table.sequenceColumn) === undefined;
  if (!isOutdated && !isImpossible) return after;
  return updateData(after, { test: undefined, testShare: undefined, ...defaultTestSet(after, table, sequenceColumn) });
}

/** `isAwaited` says that the project names a file which is not loaded, so this one is taken to be it. */
export function withFile(project: Project, source: SourceOf<'file'>, table: Table, isAwaited: boolean): Project {
  const { source: previous, ...settings } = project.data ?? {};
  const fits = nodesFit(project, table);
  const isSameFile = previous?.type === 'file' && (isAwaited || previous.name === source.name);
  const ranges = [settings.train, settings.validation, settings.testFile ? undefined : settings.test];
  const isSetUp = isSameFile || (!previous && Object.keys(settings).length > 0);
  if (fits && isSetUp && ranges.every((range) => !range || range[1] <= table.rowCount)) {
    return updateData(project, { source });
  }
  const { timeColumn, sequenceColumn, testColumns: pairs = {} } = guessColumns(table);
  const kept = fits && (!previous || previous.type === 'file') ? project : untrained(project);
  const changed = fits ? kept : withGuessedColumns(kept, table);
  const isPaired =
    Object.keys(pairs).length > 0 &&
    dataNodes(changed).every(({ columns }) => columns.every((name) => Object.hasOwn(pairs, name)));
  const test = isPaired ? { testColumns: pairs } : defaultTestSet(changed, table, sequenceColumn);
  return { ...changed, data: withoutUndefined({ source, timeColumn, sequenceColumn, ...test }) };
}
