/** Copies the text that an element shows. If the browser refuses, it returns false and leaves the text selected. */
export async function copyFrom(element: HTMLElement): Promise<boolean> {
  const isField = element instanceof HTMLInputElement;
  try {
    await navigator.clipboard.writeText(isField ? element.value : element.textContent);
    return true;
  } catch {
    // Pages served over plain HTTP, as on a school's own network, have only the older way.
    if (isField) element.select();
    else getSelection()?.selectAllChildren(element);
    return document.execCommand('copy');
  }
}

export const NOT_COPIED = 'The browser would not copy it. It is selected: press Ctrl+C.';
