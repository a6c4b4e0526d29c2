import { after } from 'node:test';
import { launch } from './chromium.mjs';
import { newScope } from './scope.mjs';
import { serveShelf } from './shelf.mjs';

/** One service and one browser for all the tests of a file. */
export async function suite({ flags, settings } = {}) {
  const scope = newScope();
  after(scope.end);
  const [{ url }, browser] = await Promise.all([serveShelf(scope, { settings }), launch(flags)]);
  scope.after(() => browser.close());
  return { url, browser, scope };
}
