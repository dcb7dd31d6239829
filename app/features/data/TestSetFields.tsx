import type { ReactElement } from 'react';
import { lookUp } from '../../../engine/collections.ts';
import { dataNodes } from '../../../engine/data/node-columns.ts';
import { findColumn, type Table } from '../../../engine/data/table.ts';
import { defaultTestRange, TEST_SHARE, withRange } from '../../../engine/edits/ranges.ts';
import type { DataSettings } from '../../../engine/project/data-settings.ts';
import { useData } from '../../state/data/store.ts';
import { useProject } from '../../state/project/store.ts';
import { Button } from '../../ui/Button.tsx';
import { type Choice, NumberField, SelectField } from '../../ui/fields.tsx';
import { changeData, loadTestFile, pickData } from './actions.ts';
import styles from './data.module.css';

type Origin = 'rows' | 'drawn' | 'columns' | 'file' | 'none';

const ORIGINS: Choice<Origin>[] = [
  { value: 'rows', label: 'Some rows' },
  { value: 'drawn', label: 'Drawn sequences' },
  { value: 'columns', label: 'Other columns' },
  { value: 'file', label: 'Another file…' },
  { value: 'none', label: 'None' },
];

function originOf({ test, testShare, testColumns, testFile }: DataSettings): Origin {
  if (testFile) return 'file';
  if (testColumns) return 'columns';
  if (test) return 'rows';
  return testShare ? 'drawn' : 'none';
}

export function TestSetFields({ table }: { table: Table }): ReactElement {
  const project = useProject((state) => state.project);
  const testTable = useData((state) => state.testTable);
  const { data = {} } = project;
  const origin = originOf(data);
  const canDraw = origin === 'drawn' || (data.sequenceColumn ?? table.sequenceColumn) !== undefined;
  const used = [...new Set(dataNodes(project).flatMap(({ columns }) => columns))];
  const standInsFrom = testTable ?? table;
  const needStandIns = used.filter(
    (name) => origin === 'columns' || (testTable && (!findColumn(testTable, name) || lookUp(data.testColumns, name))),
  );

  const choose = (chosen: Origin): void => {
    const none = { ...data, test: undefined, testShare: undefined, testColumns: undefined, testFile: undefined };
    const range = defaultTestRange(table, data.sequenceColumn ?? table.sequenceColumn);
    if (chosen === 'file') void pickData(loadTestFile);
    else if (chosen === 'drawn') changeData({ ...none, testShare: TEST_SHARE });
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
        choices={ORIGINS.filter(({ value }) => canDraw || value !== 'drawn')}
        onChange={choose}
      />
      {origin === 'drawn' && (
        <NumberField
          label="Test share (%)"
          hint="Whole sequences are drawn at random, the same share from each class"
          whole
          min={1}
          max={90}
          value={Math.round(100 * (data.testShare ?? TEST_SHARE))}
          onChange={(percent) => changeData({ testShare: percent / 100 })}
        />
      )}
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
