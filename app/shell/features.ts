// Every feature that has commands, a panel, something for a slot or something to start. Each takes one line.
export { assignments } from '../features/assignments/feature.ts';
export { data } from '../features/data/feature.ts';
export { editor } from '../features/editor/feature.ts';
export { equations } from '../features/equations/feature.ts';
export { examples } from '../features/examples/feature.ts';
export { exporting } from '../features/export/feature.ts';
export { files } from '../features/files/feature.ts';
export { find } from '../features/find/feature.ts';
export { help } from '../features/help/feature.ts';
export { inspector } from '../features/inspector/feature.ts';
export { lessons } from '../features/lessons/feature.ts';
export { projects } from '../features/projects/feature.ts';
export { results } from '../features/results/feature.ts';
export { settings } from '../features/settings/feature.ts';
export { share } from '../features/share/feature.ts';
export { training } from '../features/training/feature.ts';
