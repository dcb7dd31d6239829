import { readFileSync } from 'node:fs';
import { expect, type Page, test } from '@playwright/test';
import { projectName, visit } from './support/files.ts';

async function drop(page: Page, files: Record<string, Uint8Array>): Promise<void> {
  const lists = Object.entries(files).map(([name, bytes]) => ({ name, bytes: [...bytes] }));
  await page.evaluate((all) => {
    const dataTransfer = new DataTransfer();
    for (const { name, bytes } of all) dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, lists);
}

const layers = [
  {
    class_name: 'SimpleRNN',
    config: { name: 'rnn', units: 1, activation: 'tanh', use_bias: false, return_sequences: true },
  },
];
const weights = ['rnn/kernel', 'rnn/recurrent_kernel'].map((name) => ({ name, shape: [1, 1], dtype: 'float32' }));
const layersModel = Buffer.from(
  JSON.stringify({
    modelTopology: { class_name: 'Sequential', config: { layers } },
    weightsManifest: [{ paths: ['weights.bin'], weights }],
  }),
);

test('dropped models are imported, and data dropped with one is read', async ({ page }) => {
  await visit(page);
  const dialog = page.getByRole('dialog', { name: 'Import from' });
  await drop(page, { 'model.json': layersModel });
  await expect(dialog.getByRole('alert')).toContainText('The weights are in "weights.bin"');
  await drop(page, { 'weights.bin': new Uint8Array(Float32Array.of(1, 0.5).buffer), 'model.json': layersModel });
  await expect(dialog).toContainText('A TensorFlow.js model: SimpleRNN (1 unit).');

  await drop(page, {
    'amp.safetensors': readFileSync('tests/fixtures/models/import-binary.safetensors'),
    'rig.mat': readFileSync('tests/fixtures/arrays/compressed.mat'),
  });
  await expect(dialog).toContainText('"rec" → "lin"');
  await dialog.getByLabel('Input columns').fill('u');
  await dialog.getByRole('button', { name: 'Open as a project' }).click();
  await expect(projectName(page)).toHaveValue('amp');
  await expect(page.getByText('rig.mat').first()).toBeVisible();
});
