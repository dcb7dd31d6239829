// Reads and generates tables away from the page.
import { expose, transfer } from 'comlink';
import { builtInTable } from '../engine/data/built-in.ts';
import type { Table } from '../engine/data/table.ts';
import { UnrollError } from '../engine/errors.ts';
import type { ReadOptions, SourceOf } from '../engine/project/data-settings.ts';

function transferred(table: Table): Table {
  const arrays = [...table.columns.map(({ values }) => values), ...(table.file ? [table.file.lines] : [])];
  return transfer(
    table,
    arrays.map(({ buffer }) => buffer),
  );
}

const api = {
  async read(
    bytes: Uint8Array,
    name: string,
    options: ReadOptions | undefined,
    onProgress: (fraction: number) => void,
  ): Promise<Table> {
    const { readTable } = await import('../engine/data/read-table.ts');
    return transferred(await readTable(bytes, name, options, onProgress));
  },

  /** `folder` is the address of the samples. */
  async builtIn(source: SourceOf<'sample' | 'generator' | 'text'>, folder: string): Promise<Table> {
    const readSample = async (file: string): Promise<Uint8Array> => {
      const response = await fetch(folder + file).catch(() => undefined);
      if (!response?.ok) throw new UnrollError(`The sample ${file} could not be downloaded. Check the connection.`);
      return new Uint8Array(await response.arrayBuffer());
    };
    return transferred(await builtInTable(source, readSample));
  },
};

export type DataWorker = typeof api;

expose(api);
