// The programs and files that the tests need, and the Debian packages that hold them.
import { existsSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";

/** `names` are programs on the PATH or absolute paths, of which any one will do. So will any one of `packages`. */
export const TOOLS = {
  git: { names: ["git"], packages: ["git"] },
  gcc: { names: ["gcc"], packages: ["gcc"] },
  "g++": { names: ["g++"], packages: ["g++"] },
  clang: { names: ["clang-19", "clang"], packages: ["clang-19", "clang"] },
  "clang++": { names: ["clang++-19", "clang++"], packages: ["clang-19", "clang"] },
  crossGcc: { names: ["arm-none-eabi-gcc"], packages: ["gcc-arm-none-eabi"] },
  cmake: { names: ["cmake"], packages: ["cmake"] },
  ninja: { names: ["ninja"], packages: ["ninja-build"] },
  googletest: { names: ["/usr/src/googletest"], packages: ["googletest"] },
  // The shell is Chromium without the browser's own windows, and opens a page in less than half the time.
  chromium: {
    names: ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"],
    packages: ["chromium-headless-shell", "chromium"],
  },
  patch: { names: ["patch"], packages: ["patch"] },
  make: { names: ["make"], packages: ["make"] },
  clangCl: { names: ["clang-cl-19", "clang-cl"], packages: ["clang-tools-19", "clang-tools"] },
  clangTidy: { names: ["clang-tidy-19", "clang-tidy"], packages: ["clang-tidy-19", "clang-tidy"] },
  clangd: { names: ["clangd-19", "clangd"], packages: ["clangd-19", "clangd"] },
  strace: { names: ["strace"], packages: ["strace"] },
  bear: { names: ["bear"], packages: ["bear"] },
  pkgConfig: { names: ["pkg-config"], packages: ["pkg-config"] },
  automake: { names: ["automake"], packages: ["automake"] },
  libtoolize: { names: ["libtoolize"], packages: ["libtool"] },
  dot: { names: ["dot"], packages: ["graphviz"] },
  xmllint: { names: ["xmllint"], packages: ["libxml2-utils"] },
  java: { names: ["java"], packages: ["default-jre-headless"] },
  maven: { names: ["mvn"], packages: ["maven"] },
  curl: { names: ["curl"], packages: ["curl"] },
  unshare: { names: ["unshare"], packages: ["util-linux"] },
  mount: { names: ["mount"], packages: ["mount"] },
  script: { names: ["script"], packages: ["bsdutils"] },
};

/** What `npm run test:platforms` needs besides. */
export const PLATFORM_TOOLS = {
  firefox: { names: ["firefox-esr", "firefox"], packages: ["firefox-esr"] },
};

/** The path of the first of some names that exists. */
export function locate(names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const places = names.flatMap((name) =>
    isAbsolute(name) ? name : folders.map((folder) => join(folder, name)),
  );
  return places.find((path) => existsSync(path));
}

/** The path of a tool. */
export function tool(key) {
  const { names } = TOOLS[key] ?? PLATFORM_TOOLS[key];
  const path = locate(names);
  const command = key in TOOLS ? "npm test" : "npm run test:platforms";
  if (path === undefined) throw new Error(`${names[0]} is not installed; \`${command}\` installs it`);
  return path;
}
