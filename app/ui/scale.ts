import { create } from 'zustand';

/** How much larger than usual everything is. Measures in rem follow by themselves; what is drawn in pixels asks here. */
export const useScale = create<number>(() => 1);

export function followScale(): void {
  useScale.subscribe((scale) => {
    document.documentElement.style.fontSize = scale === 1 ? '' : `${scale * 100}%`;
  });
}
