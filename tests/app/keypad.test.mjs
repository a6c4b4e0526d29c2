// Typing a number, and each state of its result.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { button, field, hold, list, lookUp, lookups, open, references, result, sees } from '../support/chromium.mjs';
import { CARD, ORWELL, PRIDE, TWINS, UNASKABLE_ISBN, UNKNOWN_LABEL } from '../support/shelf.mjs';
import { suite } from '../support/suite.mjs';

const { url, browser } = await suite();
const KEYS = ['1', '2', '3', '4', '5', '6', '7', '8', '9', 'X', '0', 'Hyphen'];

for (const [width, height] of [[320, 568], [390, 780], [667, 375], [1024, 768]]) {
  test(`at ${width} by ${height} the keys are large, in order, on the first screen, and never move`, async (t) => {
    const page = await open(t, browser, url, { viewport: { width, height } });
    const boxes = () => Promise.all([...KEYS, 'Delete', 'Look up', 'Scan'].map((name) => button(page, name).boundingBox()));
    const before = await boxes();
    for (const box of before) assert.ok(box.width >= 56 && box.height >= 56 && box.y + box.height <= height, JSON.stringify(box));
    KEYS.forEach((_, at) => assert.deepEqual([before[at].x, before[at].y], [before[at % 3].x, before[at - (at % 3)].y]));
    assert.ok(before[0].x < before[1].x && before[1].x < before[2].x && before[0].y < before[3].y);
    assert.equal(await field(page).getAttribute('inputmode'), 'none');

    for (const typed of ['151', '1511075965', '9783836278384', '586010807', CARD, PRIDE.barcode]) {
      await field(page).fill(typed);
      assert.deepEqual(await boxes(), before, typed);
    }
  });
}

test('the status follows the typing, and Look up waits for a valid number', async (t) => {
  const page = await open(t, browser, url);
  const asked = lookups(page);
  for (const [typed, status] of [['97801', /ISBN so far/], ['9783836278384', /digit is wrong/], [CARD, /borrower/]]) {
    await field(page).fill(typed);
    await sees(page.locator('#number-status'), status);
    assert.ok(await button(page, 'Look up').isDisabled());
    await field(page).press('Enter');
  }
  await field(page).fill('141439513');
  await button(page, 'Did you mean 0141439513?').click();
  await page.keyboard.press('Enter');
  await sees(result(page), PRIDE.title);
  assert.deepEqual(asked, [PRIDE.isbn]);
});

test('a real keyboard and paste work with the focus anywhere, and keys type at the caret', async (t) => {
  const page = await open(t, browser, url, { permissions: ['clipboard-read', 'clipboard-write'], isMobile: false });
  await page.keyboard.type('151175964', { delay: 70 });
  for (let step = 0; step < 5; step++) await page.keyboard.press('ArrowLeft');
  await button(page, '0').click();
  await page.keyboard.press('Enter');
  await sees(result(page), PRIDE.title);

  await page.evaluate(() => navigator.clipboard.writeText('ISBN 978–0–14–103614–4'));
  await page.keyboard.press('ControlOrMeta+v');
  await button(page, 'Look up').click();
  await sees(result(page), ORWELL.title);
});

test('loading, not found and could not ask are different states, each with a next step', async (t) => {
  const page = await open(t, browser, url);
  const answer = await hold(page, '**/lookup?*');
  await lookUp(page, UNKNOWN_LABEL);
  await sees(result(page), 'Looking it up');
  answer();
  await result(page).getByRole('heading', { name: 'Not found' }).waitFor();
  await button(page, 'Correct the number').click();
  assert.equal(await field(page).inputValue(), UNKNOWN_LABEL);

  await lookUp(page, UNASKABLE_ISBN);
  await result(page).getByRole('heading', { name: 'Could not ask' }).waitFor();
  await Promise.all([page.waitForRequest('**/lookup?*'), button(page, 'Try again').click()]);
  await button(page, 'Keep for later').click();
  await sees(list(page), 'Waiting for the catalogue');
});

test('a number that names two books adds neither until the user chooses', async (t) => {
  const page = await open(t, browser, url);
  await lookUp(page, TWINS[0].barcode);
  for (const { title } of TWINS) await sees(result(page), title);
  assert.deepEqual(await references(page), []);
  await button(result(page).getByRole('listitem').filter({ hasText: TWINS[1].title }), 'This is my book').click();
  await sees(list(page), TWINS[1].title);
  assert.equal((await references(page)).length, 1);
});

test('a slow reply neither replaces a later result nor is lost', async (t) => {
  const page = await open(t, browser, url);
  const answer = await hold(page, `**/lookup?q=${PRIDE.barcode}*`);
  await lookUp(page, PRIDE.barcode);
  await lookUp(page, ORWELL.barcode);
  await sees(result(page), ORWELL.title);
  answer();
  await sees(list(page), PRIDE.title);
  assert.doesNotMatch(await result(page).textContent(), /Pride/);
});

for (const [missing, options] of [['JavaScript', { javaScriptEnabled: false }], ['WebAssembly', {}]]) {
  test(`without ${missing} a plain form still cites a number`, async (t) => {
    const page = await browser.newPage(options);
    t.after(() => page.close());
    await page.addInitScript(() => delete window.WebAssembly);
    await page.goto(url);
    await lookUp(page, PRIDE.barcode);
    await sees(page, /Austen, J\. \(2003\) Pride and prejudice/);
  });
}
