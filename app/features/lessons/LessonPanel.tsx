import { type ReactElement, useEffect } from 'react';
import { Slot } from '../common/slots.tsx';
import { Header } from './Header.tsx';
import { LessonList } from './LessonList.tsx';
import { LessonView } from './LessonView.tsx';
import { ASSIGNMENT, progressOf, useCourse } from './progress.ts';
import { fetchLessons, useShelf } from './shelf.ts';

export function LessonPanel(): ReactElement {
  useEffect(() => void fetchLessons(), []);
  const { builtIn, own, problem } = useShelf();
  const course = useCourse();
  if (course.id?.startsWith(ASSIGNMENT)) {
    return <Slot key={course.id} name="assignment" props={{ id: course.id.slice(ASSIGNMENT.length) }} />;
  }
  const entry = [...(builtIn ?? []), ...own].find(({ id }) => id === course.id);
  const progress = entry && progressOf(entry, course);
  if (entry && progress) return <LessonView key={entry.id} entry={entry} progress={progress} />;
  return builtIn || problem ? <LessonList /> : <Header title="Lessons" />;
}
