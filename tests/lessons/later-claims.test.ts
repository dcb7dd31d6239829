// What the last four lessons say in prose, and how far their runs stay from the bounds that their steps set.
import { expect, test, vi } from 'vitest';
import { range, sum } from '../../engine/collections.ts';
import { read } from '../../engine/lessons/readings.ts';
import { look, projectsOf, resultsOn, trained, withOptions, written } from './support.ts';

vi.setConfig({ testTimeout: 60_000 });

const errorOn = async (project, part = 'validation') => (await look(project, {}, { range: part })).error;
const withTraining = (project, settings) => ({ ...project, training: { ...project.training, ...settings } });
const rowsOf = (values, width) => range(values.length / width).map((at) => values.slice(at * width, (at + 1) * width));

test('a big model learns noise by heart, unless it is stopped early or given more rows', async () => {
  const [big, fresh, fed] = projectsOf('overfitting');
  expect({ ...fresh, name: big.name }).toEqual(big);
  expect([fed.nodes, fed.data.source.settings.noise]).toEqual([big.nodes, 0.3]);
  const overfit = await trained(big);
  expect((await look(overfit)).parameters).toBe(1897);
  expect(await errorOn(overfit, 'train')).toBeLessThan(0.15);
  expect(await errorOn(overfit)).toBeGreaterThan(0.54);

  const stopped = await errorOn(await trained(withTraining(fresh, { keepBest: true })));
  expect(stopped).toBeLessThan(0.42);
  expect(await errorOn(big)).toBeGreaterThan(1.5 * stopped);
  // The rate is constant, so a shorter run is the start of the long one.
  const firstQuarter = await trained(withTraining(fresh, { keepBest: true, steps: big.training.steps / 4 }));
  expect(await errorOn(firstQuarter)).toBeCloseTo(stopped, 1);

  const wellFed = await trained(fed);
  for (const part of ['train', 'validation']) expect(await errorOn(wellFed, part)).toBeCloseTo(0.305, 1);
});

test('the best of fifty guessers is no better than a coin', async () => {
  const winner = await trained(projectsOf('overfitting')[3]);
  const [validation, onTest] = [await resultsOn(winner, 'validation'), await resultsOn(winner, 'test')];
  const accuracyIn = (results, part) => read({ read: 'accuracy', range: part }, { results });
  expect([validation.sequences, onTest.sequences]).toEqual([10, 1000]);
  expect(accuracyIn(validation, 'validation')).toBeGreaterThanOrEqual(70);
  expect(Math.abs(accuracyIn(onTest, 'test') - 50)).toBeLessThan(4);
  expect(accuracyIn(onTest, 'validation')).toBeUndefined();
});

test('a tiny language model', async () => {
  const [stateless, reader] = projectsOf('language-model');
  const { text } = reader.data.source;
  const { classes } = reader.nodes[0];
  const linesOf = (sample) => sample.split('\n').slice(0, -1);
  const shareOf = (items, holds) => items.filter(holds).length / items.length;
  const wordsOf = (sample) => sample.match(/[a-z]+/g);
  const isWord = (word) => wordsOf(text).includes(word);
  const grammar =
    /^(one|two) (red|old|big|shy) (cat|dog|hen|owl)s? (sing|wait|hide|rest)s? (by|in|near) (its|their) (pond|barn|wood|mill)\.$/;
  const isSentence = (line) =>
    grammar.test(line) && /^one \w+ \w{3} \w{5} \w+ its|^two \w+ \w{4} \w{4} \w+ their/.test(line);
  expect(stateless.data).toEqual(reader.data);
  expect([classes.length, new Set(linesOf(text)).size, shareOf(linesOf(text), isSentence)]).toEqual([21, 150, 1]);
  expect(Math.abs((await errorOn(stateless)) - Math.log(21))).toBeLessThan(0.1);

  const likeliest = async (project) => rowsOf((await look(project, {}, { length: 50 })).prediction, 21);
  const isSure = (column) => Math.max(...column) > 0.8;
  const babbler = await trained(stateless);
  expect(await errorOn(babbler)).toBeLessThan(1.5);
  expect(await errorOn(await trained(babbler))).toBeGreaterThan(1.4);
  expect(shareOf(await likeliest(babbler), isSure)).toBeLessThan(0.3);
  expect(shareOf(wordsOf(await written(babbler, 'two', 0.7)), isWord)).toBeLessThan(0.4);

  const writer = await trained(reader);
  const seen = await look(writer);
  expect([seen.parameters, seen.error < 0.3]).toEqual([2181, true]);
  const columns = await likeliest(writer);
  expect(shareOf(columns, isSure)).toBeGreaterThan(0.7);
  expect(
    seen
      .column('character')
      .slice(16, 20)
      .map((label) => classes[label])
      .join(''),
  ).toBe('two ');
  expect(classes.filter((_, label) => columns[19][label] > 0.05)).toEqual(['b', 'o', 'r', 's']);

  const sample = linesOf(await written(writer, 'two', 0.7, 2000));
  expect(shareOf(sample, (line) => isSentence(line) && !text.includes(line))).toBeGreaterThan(0.6);
  const cold = await written(writer, 'two', 0);
  expect(new Set(linesOf(cold)).size).toBeLessThan(linesOf(cold).length / 2);
  expect(shareOf(linesOf(cold), isSentence)).toBe(1);
  expect(shareOf(wordsOf(await written(writer, 'two', 3)), isWord)).toBeLessThan(0.5);
  for (const [prompt, word] of [
    ['two big owls hide near', 'their'],
    ['one big owl hides near', 'its'],
  ]) {
    expect(text).not.toContain(prompt);
    expect(await written(writer, prompt, 0, word.length + 2)).toBe(`${prompt} ${word} `);
  }
});

test('a fixed clock writes quickly or holds for long, and one that the input sets does both', async () => {
  const [clock] = projectsOf('state-space');
  const slow = await look(clock);
  expect([slow.column('symbol')[13], sum(slow.column('symbol')), slow.parameters]).toEqual([3, 3 + 5, 0]);
  expect(slow.signal('memory.h')[13] / 3).toBeCloseTo(0.1, 1);
  const fast = await look(withOptions(clock, { base: 3 }));
  expect(fast.signal('memory.h')[13]).toBeGreaterThan(2.8);
  expect(fast.signal('memory.h')[14]).toBeLessThan(0.2);
  for (const base of [0.01, 0.03, 0.1, 0.3, 1, 3])
    expect(await errorOn(withOptions(clock, { base }))).toBeGreaterThan(2);
  const selective = await look(withOptions(clock, { base: 0, gain: 5 }));
  expect(selective.signal('memory.h')[20]).toBeCloseTo(3, 3);
  expect(selective.error).toBeLessThan(0.01);
});

test('an LRU copies from fixed places, and a selective cell from anywhere', async () => {
  const [, fixed, scattered, selective] = projectsOf('state-space');
  expect([scattered.nodes, scattered.data, scattered.training]).toEqual([
    fixed.nodes,
    selective.data,
    selective.training,
  ]);
  const easy = await look(await trained(fixed));
  expect(easy.column('recall').slice(23)).toEqual(easy.column('symbol').slice(0, 3));
  expect(easy.error).toBeLessThan(0.002);

  const lru = await look(await trained(scattered));
  const own = await look(await trained(selective), { record: ['memory.dt'] });
  expect([lru.parameters, own.parameters]).toEqual([1557, 917]);
  expect(lru.error).toBeGreaterThan(0.03);
  expect(own.error).toBeLessThan(0.01);
  const symbols = own.column('symbol');
  const clocks = rowsOf(own.signal('memory.dt'), 16);
  const median = (values) => values.toSorted((a, b) => a - b)[8];
  const atZero = median(clocks[symbols.indexOf(0)]);
  expect(atZero).toBeLessThan(0.1);
  for (const symbol of own.column('recall').slice(23)) {
    expect(median(clocks[symbols.indexOf(symbol)])).toBeGreaterThan(3 * atZero);
  }
});

test('attention looks up whatever is in view', async () => {
  const [eight, , , sixteen] = projectsOf('attention');
  const seen = await look(await trained(eight));
  const recall = seen.column('recall');
  expect([recall.indexOf(recall[10]), recall.indexOf(recall[13])]).toEqual([2, 3]);
  expect(seen.error).toBeLessThan(0.04);
  const weights = rowsOf(seen.signal('memory.weights'), 16);
  for (const step of range(8).map((at) => 8 + at)) {
    expect(weights[step][step - recall.indexOf(recall[step])]).toBeGreaterThan(0.7);
  }

  // A key that is out of view costs as much as answering 0, and doing that for all of them gives √(1/6), about 0.4.
  const nodes = eight.nodes.map((node) => (node.type === 'attention' ? { ...node, steps: 8 } : node));
  expect((await errorOn(await trained({ ...eight, nodes }))) ** 2 * 6).toBeCloseTo(0.55, 1);

  const wide = await look(await trained(sixteen));
  expect(wide.error).toBeLessThan(0.04);
  const { steps, keys, size } = sixteen.nodes[1];
  expect([steps, keys, size]).toEqual([32, 8, 1]);
});

test('a fixed memory holds as many values as it has slots', async () => {
  const [, enough, crowded] = projectsOf('attention');
  const seen = await look(await trained(enough));
  expect(seen.error).toBeLessThan(0.04);
  const states = rowsOf(seen.signal('memory.s'), 8);
  const distance = (a, b) => Math.hypot(...a.map((value, slot) => value - b[slot]));
  expect(distance(states[15], states[7])).toBeLessThan(0.1 * distance(states[7], states[0]));

  // Half of the values are lost at best, which gives √(1/12).
  const overfull = await trained(crowded);
  for (const part of ['train', 'validation']) expect(await errorOn(overfull, part)).toBeGreaterThan(0.27);
  const roomy = withOptions(crowded, { slots: 16 });
  expect(await errorOn(await trained(roomy))).toBeLessThan(0.04);

  const [pairs, ...rest] = roomy.nodes;
  const seventeen = {
    ...withTraining(roomy, { window: 34 }),
    nodes: [{ ...pairs, columns: [...pairs.columns, 'key_Q'] }, ...rest],
    data: { source: { ...roomy.data.source, settings: { keys: 17 } } },
  };
  expect(await errorOn(await trained(seventeen))).toBeGreaterThan(0.08);
});
