import { createElement, Fragment, type ReactElement } from 'react';
import { codeIn, spansOf } from '../../../engine/lessons/markup.ts';

export function Inline({ text }: { text: string }): ReactElement {
  const spans = spansOf(text).map(({ style, text }) => (style === 'plain' ? text : createElement(style, {}, text)));
  return createElement(Fragment, {}, ...spans);
}

export function Prose({ paragraphs }: { paragraphs: string[] }): ReactElement {
  const blocks = paragraphs.map((text) => {
    const code = codeIn(text);
    return code === undefined
      ? createElement('p', {}, createElement(Inline, { text }))
      : createElement('pre', {}, code);
  });
  return createElement(Fragment, {}, ...blocks);
}
