import type { ReactElement } from 'react';
import { lookUp } from '../../engine/collections.ts';
import { dataNodes } from '../../engine/data/node-columns.ts';
import type { DataSettings } from '../../engine/data/settings.ts';
import { findColumn, type Table } from '../../engine/data/table.ts';
import { useProject } from '../project/store.ts';
import { Button } from '../ui/Button.tsx';
import { type Choice, SelectField } from '../ui/fields.tsx';
import { changeData, loadTestFile, pickData } from './actions.ts';
import styles from './data.module.css';
import { defaultTestRange, withRange } from './ranges.ts';
import { useData } from './store.ts';

type Origin = 'rows' | 'columns' | 'file' | 'none';

const ORIGINS: Choice<Origin>[] = [
  { value: 'rows', label: 'Some rows' },
  { value: 'columns', label: 'Other columns' },
  { value: 'file', label: 'Another file…' },
  { value: 'none', label: 'None' },
];

function originOf({ test, testColumns, testFile }: DataSettings): Origin {
  if (testFile) return 'file';
  if (testColumns) return 'columns';
  return test ? 'rows' : 'none';
}

export function TestSetFields({ table }: { table: Table }): ReactElement {
  const project = useProject((state) => state.project);
  const testTable = useData((state) => state.testTable);
  const { data = {} } = project;
  const origin = originOf(data);
  const used = [...new Set(dataNodes(project).flatMap(({ columns }) => columns))];
  const standInsFrom = testTable ?? table;
  const needStandIns = used.filter(
    (name) => origin === 'columns' || (testTable && (!findColumn(testTable, name) || lookUp(data.testColumns, name))),
  );

  const choose = (chosen: Origin): void => {
    const none = { ...data, test: undefined, testColumns: undefined, testFile: undefined };
    const range = defaultTestRange(table, data.sequenceColumn ?? table.sequenceColumn);
    if (chosen === 'file') void pickData(loadTestFile);
    else if (chosen === 'columns')
      changeData({ ...none, testColumns: Object.fromEntries(used.map((name) => [name, name])) });
    else changeData(chosen === 'rows' && range ? withRange(none, [], { part: 'test', range }) : none);
  };
  return (
    <>
      <SelectField
        label="Test set"
        hint="Kept out of training, for the final score"
        value={origin}
        choices={ORIGINS}
        onChange={choose}
      />
      {data.testFile && (
        <Button className={styles.fileButton} title="Choose the test file" onClick={() => pickData(loadTestFile)}>
          <span>{data.testFile.name}</span>
        </Button>
      )}
      {needStandIns.map((name) => (
        <SelectField
          key={name}
          label={`Test ${name}`}
          value={findColumn(standInsFrom, lookUp(data.testColumns, name) ?? name)?.name ?? ''}
          choices={[
            { value: '', label: 'Choose…', disabled: true },
            ...standInsFrom.columns.map((column) => column.name),
          ]}
          onChange={(standIn) => changeData({ testColumns: { ...data.testColumns, [name]: standIn } })}
        />
      ))}
    </>
  );
}
