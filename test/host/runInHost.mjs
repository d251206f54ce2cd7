import { Mocha } from 'mocha';
import { reset } from './helpers.mjs';

/** Runs the tests that `load` declares, inside the extension host. */
export async function runInHost(load, grep) {
  const mocha = new Mocha({ timeout: 60_000, grep, reporter: class Silent {} });
  mocha.suite.emit('pre-require', globalThis, 'host', mocha);
  mocha.suite.afterEach(reset);
  load();
  const lines = [];
  let passed = 0;
  const failed = await new Promise((resolve) => {
    const runner = mocha
      .run(resolve)
      .on('pass', (test) => (passed++, lines.push(`  ✔ ${test.fullTitle()} (${test.duration} ms)`)))
      .on('fail', (test, error) => lines.push(`  ✘ ${test.fullTitle()}\n${error.stack ?? error}`));
    // Other extensions share this process, and their stray errors are no failure of Rulebar's.
    const listeners = { uncaughtException: runner.uncaught, unhandledRejection: runner.unhandled };
    for (const [event, listener] of Object.entries(listeners)) {
      process.off(event, listener);
      process.on(event, failIfOurs);
      runner.once('end', () => process.off(event, failIfOurs));
    }
    function failIfOurs(error) {
      if (/rulebar[^/]*.dist.(extension|parts)/.test(error?.stack)) runner.uncaught(error);
    }
  });
  return { passed, failed, report: lines.join('\n') };
}
