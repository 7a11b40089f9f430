/** Gives a field the focus, and selects its text. One that is folded away is unfolded. */
export function focusField(key: string): void {
  const input = document.querySelector<HTMLInputElement>(`.form [data-key="${CSS.escape(key)}"] :is(input, textarea)`);
  input?.closest("details")?.setAttribute("open", "");
  input?.focus();
  input?.select();
}

export function focusStrip(): void {
  document.querySelector<HTMLElement>(".strip [tabindex='0']")?.focus();
}
