import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '@playwright/test';
import { node, selectNode, setField, wire } from './support/editor.ts';
import { projectName, renameProject, showProjects, visit } from './support/files.ts';
import * as lesson from './support/lessons.ts';
import { figure, lane, press, runBar } from './support/training.ts';

const { expectRingOn, expectStep, lessonButton, lessonPanel } = lesson;
const panel = (page) => page.getByRole('tabpanel');
const slider = (page) => page.getByRole('slider', { name: 'Time cursor' });

/** The action is taken on the control that the lesson rings. */
const at = (find, act) => async (page) => {
  await expectRingOn(page, find(page));
  await act(find(page), page);
};
const labelled = (label) => (page) => panel(page).getByLabel(label, { exact: true });
const cursor = (step) => at(slider, (control) => control.fill(String(step)));
const pick = (name) =>
  at(
    (page) => panel(page).getByRole('radio', { name }),
    (control) => control.check(),
  );
const option = (label, value) => at(labelled(label), (control) => control.selectOption({ label: value }));
const click = (role, name) =>
  at(
    (page) => page.getByRole(role, { name, exact: true }),
    (control) => control.click(),
  );
const select = (id) =>
  at(
    (page) => node(page, id),
    (_, page) => selectNode(page, id),
  );
const enter = (label, value) =>
  at(labelled(label), async (control) => {
    await control.fill(String(value));
    await control.press('Enter');
  });
const set = (label, value) => (page) => setField(page, label, value);
const train = click('button', 'Train');
const answer = (number) => (page) => lesson.answer(page, number);
const choose = (text) => (page) => lesson.choose(page, text);
/** Types the number that the screen shows, once the question is there. */
const copy = (read) => async (page) => {
  await lessonPanel(page).getByRole('textbox').waitFor();
  await lesson.answer(page, await read(page));
};
const legend = (id) => copy((page) => page.locator(`div:has(> [data-lane="${id}"]) b`).first().innerText());
const inSight =
  (...ids) =>
  (page) =>
    Promise.all(ids.map((id) => expect(lane(page, id)).toBeInViewport({ ratio: 0.95 })));
const writes = (text) => (page) => expect(labelled('Sampled text')(page)).toContainText(text);

async function typeGear(page) {
  const step = page.getByRole('dialog').getByRole('region', { name: 'Lesson step' });
  const lines = await step.locator('pre').innerText();
  await page.locator('.cm-line', { hasText: 'output' }).click();
  for (const key of ['End', 'Shift+Home']) await page.keyboard.press(key);
  await page.keyboard.insertText(lines);
  await expect(step.getByRole('img', { name: 'Done:' })).toBeVisible();
  await page.getByRole('button', { name: 'Done' }).click();
}

const LESSONS = {
  'What a state is': [
    [cursor(160), answer(0.72), legend('output y 0')],
    [cursor(210), legend('output y 0')],
    [choose('Only with more weights')],
    [train],
    [select('memory'), cursor(158), answer(0.47)],
    [set('keep', 0.95), train],
    [train],
    [pick('Probe'), cursor(90), click('button', 'Reset state'), choose('present input'), choose('earlier inputs')],
  ],
  'Delays and feedback': [
    [select('past_u'), answer(49), answer(48)],
    [train],
    [(page) => wire(page, 'y', 'past_y')],
    [pick('One step'), train],
    [choose('Rise')],
    [pick('Free run'), copy((page) => figure(page, 'error'))],
    [option('Training mode', 'Free run'), train],
    [click('tab', 'Results'), (page) => expectRingOn(page, labelled('Scores')(page)), choose('Too little')],
  ],
  'Why gradients vanish': [
    [pick('Gradients'), cursor(18), answer(0.25)],
    [answer('1/1024')],
    [select('memory'), set('keep', 1.5), cursor(0), answer(3325)],
    [train],
    [choose('A little worse')],
    [pick('Gradients'), cursor(25)],
    [pick('Signals'), train, choose('almost no say')],
  ],
  'What gates do': [
    [cursor(25), legend('input in 0')],
    [train, choose('Open at the markers')],
    [train],
    [select('cell'), cursor(55), inSight('input in 0', 'cell.write'), legend('cell.write')],
    [cursor(40), legend('cell.keep')],
    [pick('Gradients'), cursor(25)],
    [pick('Weights'), enter('Weight value', 3), answer(0.02)],
  ],
  'Oscillators and long memory': [
    [pick('Probe'), option('Feed', 'Impulse'), answer(25)],
    [enter('Length', 1000), choose('The same')],
    [enter('Length', 100), select('bell'), set('alpha (restoring force)', 4), answer(13)],
    [pick('Gradients'), choose('It dips')],
    [train],
    [train],
    [enter('Sequence', 2), choose('size and timing')],
  ],
  'Invent a cell': [
    [train, answer(249)],
    [train],
    [choose('stays put')],
    [select('gear'), click('button', 'Edit equations'), typeGear],
    [train],
    [
      pick('Weights'),
      click('slider', 'Weights gear.slack'),
      copy((page) => labelled('Weight value')(page).inputValue()),
    ],
    [pick('Probe'), option('Feed', 'Sine'), choose('turned back')],
  ],
  'Overfitting and honest testing': [
    [choose('no further')],
    [train, choose('by heart')],
    [option('Range', 'Validation'), copy((page) => figure(page, 'error'))],
    [click('tab', 'Training'), choose('Early in the run')],
    [click('checkbox', 'Keep the best weights'), train, click('tab', 'Inspect')],
    [train],
    [train, click('tab', 'Results'), choose('About as well')],
    [
      option('Score on', 'Test range'),
      copy((page) => labelled('Scores')(page).locator('tbody td').first().innerText()),
    ],
  ],
  'A tiny language model': [
    [answer('1/21')],
    [train],
    [click('tab', 'Results'), choose('which word')],
    [click('tab', 'Inspect'), train],
    [cursor(19), answer('25%')],
    [click('tab', 'Results'), enter('Temperature', 0), choose('repeats itself')],
    [
      enter('Prompt', 'two big owls hide near'),
      writes('two big owls hide near their '),
      (page) => labelled('Prompt')(page).fill('one big owl hides near'),
      (page) => page.keyboard.press('Enter'),
      writes('one big owl hides near its '),
      choose('its'),
    ],
    [enter('Temperature', 3), choose('is drawn')],
  ],
  'Selective state spaces': [
    [cursor(13), legend('memory.h')],
    [select('memory'), set('base', 3), choose('just as easily')],
    [set('base', 0), set('gain', 5)],
    [train],
    [train, choose('every spacing')],
    [train],
    [select('memory'), choose('almost stop')],
  ],
  'Attention or a fixed memory': [
    [cursor(10), answer(2)],
    [train],
    [cursor(13), answer(3)],
    [select('memory'), set('Steps in view', 8), train],
    [train],
    [train, choose('larger state')],
    [select('memory'), set('slots', 16), train],
    [train, answer('32 * 9')],
  ],
};

for (const [title, steps] of Object.entries(LESSONS)) {
  test(`a student completes "${title}"`, async ({ page }) => {
    await visit(page);
    await lesson.startLesson(page, title);
    await lesson.takeSteps(page, steps);
    await expect(lessonButton(page, new RegExp(`^${title}`))).toContainText('Finished');
  });
}

async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).include('aside[aria-label="Lesson"]').analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
}

test("a teacher's file is taken by keyboard, survives a reload, and costs the student no work", async ({ page }) => {
  const example = /```json\n(.*?)\n```/s.exec(readFileSync('docs/lessons.md', 'utf8'))[1];
  await visit(page);
  await renameProject(page, 'My own work');
  await lesson.showLessons(page);
  await lesson.openLessonFile(page, example.replace('"trained"', '"taught"'));
  await expect(lessonPanel(page).getByRole('alert')).toContainText('Step 2 ("Catch the echo"), field "tasks.2.check"');
  await expect(projectName(page)).toHaveValue('My own work');
  await expectAccessible(page);

  await lesson.openLessonFile(page, example.replace('a little', '<b>a little</b>'));
  await expect(lessonPanel(page)).toContainText('<b>a little</b> later.');
  const keys = async (...all) => {
    for (const key of all) await page.keyboard.press(key);
  };
  await keys('Tab', '2', 'Enter');
  await expect(lessonPanel(page)).toContainText('2 is too low');
  await keys('Tab', 'Tab', 'Enter');
  await expect(lessonPanel(page)).toContainText('one tall spike');
  await page.emulateMedia({ colorScheme: 'dark' });
  await expectAccessible(page);
  await keys('Shift+L', 'Tab', '3', 'Enter', 'Tab', 'Enter');
  await expectStep(page, 2);
  await keys('Tab', 'Enter');
  await expect(node(page, 'past')).toBeFocused();

  // Training before the edit does not count for the model after it.
  await press(page, 'Train');
  await expect(runBar(page)).toHaveAttribute('data-phase', 'finished');
  await selectNode(page, 'past');
  await setField(page, 'Taps', 3);
  const done = lessonPanel(page).getByRole('img', { name: 'Done:' });
  await expect(done).toHaveCount(1);

  await page.reload();
  await expectStep(page, 2);
  await expect(done).toHaveCount(1);
  await (await showProjects(page))
    .getByRole('button', { name: /^My own work/ })
    .first()
    .click();
  await expect(projectName(page)).toHaveValue('My own work');
  await lessonButton(page, 'Return to it').click();
  await expect(done).toHaveCount(1);
  await train(page);
  await expect(lessonButton(page, 'Finish')).toBeEnabled();

  await lessonButton(page, 'Back').click();
  await expectStep(page, 1);
  await expect(lessonButton(page, 'Next')).toBeEnabled();
  await lessonButton(page, 'Start again').click();
  await page.getByRole('menuitem', { name: 'Restart the lesson' }).click();
  await expect(lessonButton(page, 'Next')).toBeDisabled();
});
