// The picture in the viewer, as the fragment of the page's address: `#picture=rome/img_0131&n=131`.

export interface PictureAddress {
  /** From `pictureKey`. */
  key: string;
  /** Where it was among the slides. This only saves looking for it. */
  index: number;
  /** Which of the page's links opened the viewer, if it shows other slides than the page's first picture does. */
  link?: number;
}

/** The group and the frame in a frame's URL. Unlike a number, they still name the picture when others come and go. */
export function pictureKey(url: string): string {
  const { pathname } = new URL(url, location.href);
  return decodeURIComponent(pathname).split("/").filter(Boolean).slice(-2).join("/");
}

function wholeNumber(text: string | null): number | undefined {
  return text !== null && /^\d+$/.test(text) ? Number(text) : undefined;
}

export function fragmentOf(parameters: Record<string, string>): string {
  return `#${String(new URLSearchParams(parameters)).replaceAll("%2F", "/")}`;
}

export function inFragment(name: string): string | null {
  return new URLSearchParams(location.hash.slice(1)).get(name);
}

export function pictureFragment({ key, index, link }: PictureAddress): string {
  return fragmentOf({ picture: key, n: String(index + 1), ...(link !== undefined && { link: String(link) }) });
}

export function pictureInAddress(): PictureAddress | undefined {
  const key = inFragment("picture");
  if (key === null) return undefined;
  return { key, index: (wholeNumber(inFragment("n")) ?? 1) - 1, link: wholeNumber(inFragment("link")) };
}
