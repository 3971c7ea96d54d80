/** A browser that blocks storage throws on any use. The state then lasts only until the page closes. */
export function ifStorageWorks(use: () => void): void {
  try {
    use();
  } catch {}
}
