// The fragment of an assignment's link: `#assignment=<text>`.

export function linkTo(text: string): string {
  return new URL(`#assignment=${text}`, location.href).href;
}

export function linkInAddress(): string | null {
  return new URLSearchParams(location.hash.slice(1)).get('assignment');
}
