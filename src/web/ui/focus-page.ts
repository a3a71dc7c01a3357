/** For when the focused control is about to vanish: the keyboard goes on from the top of the page's content. */
export function focusPage(): void {
  document.getElementById('main')!.focus({ preventScroll: true });
}
