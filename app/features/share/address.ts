// The fragment of a share link: `#lock&hide=palette,data&embed&project=<text>`. The project comes last, so that a link
// which is cut short always shows it.

export const PANELS = ['palette', 'settings', 'inspect', 'training', 'data', 'results'] as const;
export type Panel = (typeof PANELS)[number];

/** How a teacher wants a shared project to be seen. */
export interface Audience {
  locked: boolean;
  hidden: string[];
  embedded: boolean;
}

export const EVERYTHING: Audience = { locked: false, hidden: [], embedded: false };

export function writeFragment({ locked, hidden, embedded }: Audience, project?: string): string {
  const parts = [
    locked && 'lock',
    hidden.length > 0 && `hide=${hidden.join(',')}`,
    embedded && 'embed',
    project && `project=${project}`,
  ];
  return `#${parts.filter(Boolean).join('&')}`;
}

export function readFragment(fragment: string): { audience: Audience; project?: string } {
  const parts = new URLSearchParams(fragment.slice(1));
  const names = parts.get('hide')?.split(',') ?? [];
  const hidden = PANELS.filter((panel) => names.includes(panel));
  return {
    audience: { locked: parts.has('lock'), hidden, embedded: parts.has('embed') },
    project: parts.get('project') ?? undefined,
  };
}

export function embedCode(link: string, title: string): string {
  const attribute = (text: string): string =>
    text.replaceAll('&', '&amp;').replaceAll('"', '&quot;').replaceAll('<', '&lt;');
  const look = 'width="100%" height="680" style="border: 1px solid #c3c8d6" allow="fullscreen"';
  return `<iframe title="${attribute(title)}" ${look} src="${attribute(link)}"></iframe>`;
}

/** Whether a host name means "this computer", so that a link to it leads somewhere else on every other one. */
export function isThisComputer(hostname: string): boolean {
  return /^((.+\.)?localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])$/.test(hostname);
}
