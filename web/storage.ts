/** A browser that blocks storage throws on any use of it. What was to be kept then lasts until the page is closed. */
export function ifStorageWorks(use: () => void): void {
  try {
    use();
  } catch {}
}
