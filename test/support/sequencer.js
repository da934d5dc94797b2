import Sequencer from '@jest/test-sequencer';

const FIRST = [/\/test\/faults\//, /\/test\/\w+\/[^/]+$/, /\/libs\/solver\//];

/** Starts the long specs first, so that the short ones fill their waits. In a fresh clone Jest knows only their sizes. */
export default class LongestFirst extends Sequencer {
  sort(tests) {
    const rank = ({ path }) => [...FIRST, /./].findIndex((folder) => folder.test(path));
    return super.sort(tests).sort((a, b) => rank(a) - rank(b));
  }
}
