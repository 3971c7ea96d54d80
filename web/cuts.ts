/** No path of a file that exists holds it. */
const SEPARATOR = "//";

/** How the URL names the includes from one file to another. */
export function cutName(from: string, to: string): string {
  return `${from}${SEPARATOR}${to}`;
}

export function endsOfCut(name: string): { from: string; to: string } {
  const [from = "", ...rest] = name.split(SEPARATOR);
  return { from, to: rest.join(SEPARATOR) };
}
