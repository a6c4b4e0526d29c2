// The camera, the keypad and the list, by the same steps in Chromium and in WebKit.

import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { eventually } from '../support/binary.mjs';
import { installCamera, show } from '../support/camera.mjs';
import { button, open } from '../support/chromium.mjs';
import { isbn, label } from '../support/pictures.mjs';
import { EMMA, ORWELL, PRIDE, SAID } from '../support/shelf.mjs';
import { suite } from '../support/suite.mjs';
import { launchWebKit } from '../support/webkit.mjs';

const { url, browser, scope } = await suite();
const webKit = await launchWebKit();
scope.after(webKit.close);

const ENGINES = {
  async Chromium(t) {
    const page = await open(t, browser, url);
    return Object.assign(page, { press: (name) => button(page, name).first().click() });
  },
  WebKit: (t) => webKit.open(t, url),
};

const texts = (page, selector) => page.evaluate((all) => [...document.querySelectorAll(all)].map((one) => one.textContent), selector);
const shows = (page, selector, pattern) => eventually(async () => pattern.test((await texts(page, selector)).join('\n')));
const holds = (page, condition) => eventually(() => page.evaluate(condition));

async function type(page, keys) {
  for (const key of keys) await page.press(key === '-' ? 'Hyphen' : key);
}

async function startCamera(page) {
  await page.evaluate(installCamera);
  await page.press('Scan');
  await shows(page, '.advice', /Point at|Move|Find|Hold/);
}

for (const [engine, openApp] of Object.entries(ENGINES)) {
  describe(engine, () => {
    test('keypad taps alone lead to the reference', async (t) => {
      const page = await openApp(t);
      await type(page, ['1', '5', '-', '9', 'Delete', ...'1487912']);
      await shows(page, '#number-status', /so far: 9 of 10/);
      assert.ok(await page.evaluate(() => document.querySelector('.look-up').disabled));
      await type(page, ['X', 'Look up']);
      await shows(page, '#result .reference', new RegExp(`^Said, E\\.W\\. \\(2003\\) ${SAID.title}`));
    });

    test('the camera goes from book to book without a tap, through a turn of the phone', async (t) => {
      const page = await openApp(t);
      await startCamera(page);
      await show(page, label(PRIDE.barcode));
      await shows(page, '#result', /Added.*Pride/);
      await show(page, isbn(ORWELL.isbn), { width: 480, height: 640, across: 400 });
      await shows(page, '#result', /Added.*Nineteen/);
      await show(page, isbn(PRIDE.isbn));
      await shows(page, '#result', /Already.*Pride/);
      assert.equal((await texts(page, '.entries .reference')).length, 2);
      assert.equal(await page.evaluate(() => window.camera.requests.length), 1);
    });

    test('the camera stops when hidden, and is regained on return and after it is lost', async (t) => {
      const page = await openApp(t);
      await startCamera(page);
      await page.evaluate(() => window.camera.setHidden(true));
      assert.equal(await page.evaluate(() => window.camera.live()), 0);
      await page.evaluate(() => window.camera.setHidden(false));
      await show(page, label(PRIDE.barcode));
      await shows(page, '#result', /Pride/);

      await page.evaluate(() => window.camera.unplug());
      await show(page, label(ORWELL.barcode));
      await shows(page, '#result', /Nineteen/);
      await page.press('Stop camera');
      await holds(page, () => window.camera.live() === 0);
    });

    test('the list is sorted, lettered, edited, kept over a reload, and has an undo', async (t) => {
      const page = await openApp(t);
      for (const { barcode, title } of [ORWELL, PRIDE, EMMA]) {
        await type(page, [...barcode, 'Look up']);
        await shows(page, '#result', new RegExp(title));
      }
      await shows(page, '.entries .reference', /^Austen.*2003a.*Emma.*\nAusten.*2003b.*Pride.*\nOrwell/);

      await page.press('Edit');
      await holds(page, () => document.querySelector('dialog[open] #edit-title') !== null);
      await page.evaluate(() => Object.assign(document.querySelector('#edit-title'), { value: 'Sanditon' }).dispatchEvent(new Event('input', { bubbles: true })));
      await page.press('Save');
      const edited = /^Austen.*2003a.*Pride.*\nAusten.*2003b.*Sanditon.*\nOrwell/;
      await shows(page, '.entries .reference', edited);

      await page.reload();
      await shows(page, '.entries .reference', edited);
      await page.press('Remove');
      await shows(page, '.entries .reference', /^Austen, J\. \(2003\) Sanditon.*\nOrwell/);
      await page.press('Undo');
      await shows(page, '.entries .reference', edited);
      await page.press('Copy all');
      await shows(page, '.toast', /3 references copied/);
    });
  });
}
