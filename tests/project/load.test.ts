import { expect, test } from 'vitest';
import { loadProject } from '../../engine/files/load.ts';
import { saveProject } from '../../engine/files/save.ts';
import { cell, outputError } from '../graphs.ts';

function changed(change) {
  const project = outputError();
  change(project);
  return JSON.stringify(project);
}

test.each([
  ['{\n"format": "unroll",\n oops }', 'not valid JSON on line 3'],
  ['', 'not valid JSON'],
  ['[]', 'not an Unroll project'],
  [changed((p) => Object.assign(p, { version: 2 })), 'format version 2, from a newer Unroll'],
  [changed((p) => delete p.edges), 'Field "edges": it is missing'],
  [
    changed((p) => Object.assign(p.nodes[3], { size: 'ten' })),
    'Node "hidden", field "size": it must be a number, not "ten"',
  ],
  [changed((p) => Object.assign(p.nodes[3], { size: 0 })), 'Node "hidden", field "size": it must be at least 1, not 0'],
  [
    changed((p) => Object.assign(p.nodes[3], { type: 'conv' })),
    /Node "hidden", field "type": it must be one of "input", .* not "conv"/,
  ],
  [changed((p) => Object.assign(p.nodes[3], { activaton: 'tanh' })), 'Node "hidden": there is no field "activaton"'],
  [
    changed((p) => Object.assign(p.nodes[1], { taps: [1, -2] })),
    'Node "past_x", field "taps.1": it must be at least 0',
  ],
  [changed((p) => p.nodes.push(cell('rnn', 'lsmt', 4))), 'Node "rnn": there is no cell "lsmt"'],
  [changed((p) => p.nodes.push(cell('rnn', 'constructor', 4))), 'Node "rnn": there is no cell "constructor"'],
  [changed((p) => p.nodes.push(p.nodes[0])), 'Two nodes have the id "x"'],
  [
    changed((p) => Object.assign(p.edges[2], { to: 'hiden' })),
    'Edge 3, field "to": there is no node "hiden". Did you mean "hidden"?',
  ],
  [
    changed((p) => Object.assign(p, { training: { learningRate: -1 } })),
    'Field "training.learningRate": it must be more than 0',
  ],
  [
    changed((p) => Object.assign(p, { weights: { 'head.b': [null] } })),
    'Field "weights.head.b": it must be a finite number',
  ],
])('a malformed project is refused with its place (%#)', (text, message) => {
  expect(() => loadProject(text)).toThrow(message);
});

test('a file saved with a byte-order mark or as UTF-16 opens the same', () => {
  const project = outputError({ name: 'Kühler' });
  const text = `\uFEFF${saveProject(project)}`;
  for (const bytes of [Buffer.from(text), Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()]) {
    expect(loadProject(bytes)).toEqual(project);
  }
  expect(() => loadProject(Buffer.from(text.slice(1), 'latin1'))).toThrow('not UTF-8');
});

test('a cell named __proto__ is an ordinary key', () => {
  const cells = JSON.parse('{"__proto__": "y = W @ x\\noutput y"}');
  const project = loadProject(saveProject({ ...outputError(), cells, nodes: [cell('a', '__proto__', 1)], edges: [] }));
  expect(Object.keys(project.cells)).toEqual(['__proto__']);
});
