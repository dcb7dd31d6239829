import type { ReactElement } from 'react';

export function LessonPanel(): ReactElement {
  return <h2>Lessons</h2>;
}
