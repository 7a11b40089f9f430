// The only script that the page of a frame or an album loads at first. The viewer is loaded when it is opened.

const SWIPE_PIXELS = 60;

function step(relation: "prev" | "next"): void {
  document.querySelector<HTMLAnchorElement>(`.pm-steps a[rel=${relation}]`)?.click();
}

function hasModifier(event: KeyboardEvent | MouseEvent): boolean {
  return event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
}

async function openViewer(link: HTMLElement): Promise<void> {
  try {
    await (await import("./viewer.ts")).openLink(link);
  } catch {
    if (link instanceof HTMLAnchorElement) location.assign(link.href);
  }
}

/** The address names the picture in the viewer, so a reload, Forward or a link that someone sent opens it again. */
function followAddress(): void {
  // If the viewer cannot be loaded, the page under it is still of use.
  if (/^#(picture|at)=/.test(location.hash))
    import("./viewer.ts").then((viewer) => viewer.openAddress()).catch(() => {});
}

// On the window, because the preview may replace the links without loading the page again.
addEventListener(
  "click",
  (event) => {
    const link = (event.target as Element).closest<HTMLElement>("[data-viewer]");
    if (!link || hasModifier(event)) return;
    event.preventDefault();
    void openViewer(link);
  },
  { capture: true },
);
addEventListener("popstate", followAddress);
followAddress();

addEventListener("keydown", (event) => {
  const isTyping = (event.target as Element).closest("input, select, textarea, video, [contenteditable]");
  if (document.querySelector(".pswp") || isTyping || hasModifier(event)) return;
  if (event.key === "ArrowLeft") step("prev");
  if (event.key === "ArrowRight") step("next");
});

// Until a clip has begun to load, Chrome ignores a click on its poster.
addEventListener("click", (event) => {
  const { target } = event;
  if (!(target instanceof HTMLVideoElement) || target.readyState > 0 || !target.paused) return;
  if (!target.matches(".pm-stage > *, .pm-player > *")) return;
  event.preventDefault();
  // The player shows a failure by itself.
  target.play().catch(() => {});
});

const stage = document.querySelector<HTMLElement>(".pm-stage");
let touchedAt: Touch | undefined;
// Once a clip has been played, a drag on it moves through its time.
const isOnPlayer = (target: unknown): boolean => target instanceof HTMLVideoElement && target.readyState > 0;
stage?.addEventListener(
  "touchstart",
  ({ touches, target }) => (touchedAt = touches.length === 1 && !isOnPlayer(target) ? touches[0] : undefined),
  { passive: true },
);
stage?.addEventListener("touchend", ({ changedTouches: [lifted] }) => {
  // On a page that is zoomed in, a swipe pans.
  if (!touchedAt || !lifted || (visualViewport?.scale ?? 1) > 1) return;
  const [across, down] = [lifted.clientX - touchedAt.clientX, lifted.clientY - touchedAt.clientY];
  if (Math.abs(across) > Math.max(SWIPE_PIXELS, 2 * Math.abs(down))) step(across > 0 ? "prev" : "next");
});

export {};
