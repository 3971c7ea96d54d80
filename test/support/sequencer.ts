import { BaseSequencer } from "vitest/node";

/** Short files that take long. Without the times of an earlier run, Vitest would start them last. */
const SLOW = /\/test\/(web\/|docs\/examples|ingest\/differential|refactor\/check\/deletions)/;

export class SlowFirst extends BaseSequencer {
  async sort(files) {
    const isSlow = ({ moduleId }) => Number(SLOW.test(moduleId));
    return (await super.sort(files)).sort((left, right) => isSlow(right) - isSlow(left));
  }
}
