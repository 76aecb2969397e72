// Uses the playground as a person would. With SCREENSHOTS=folder, it also saves pictures of the page.
/* global document, getComputedStyle, innerWidth, scrollY, DataTransfer, DragEvent, ClipboardEvent */
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { after, before, beforeEach, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { bundle, writeSite } from '../playground/build.mjs';
import { serve } from '../playground/serve.mjs';
import { chromiumPath, FLAGS } from './browser-launch.mjs';

const { chromium } = createRequire(new URL('../playground/', import.meta.url))('playwright-core');

const MARKUP = '<img src=x onerror=alert(1)><b>bold</b>';

describe('the playground', () => {
  let files, site, browser, page;
  const requested = [];
  const served = [];
  const faults = [];

  before(async () => {
    files = await bundle();
    site = await serve(files, 0);
    site.server.on('request', ({ url }) => served.push(url));
    browser = await chromium.launch({ executablePath: chromiumPath(), args: FLAGS });
    page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'] });
    page.context().on('request', (request) => requested.push(request.url()));
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    await page.goto(site.url);
  });
  after(async () => {
    await browser?.close();
    site?.server.close();
  });
  beforeEach(async () => {
    await page.setViewportSize({ width: 1280, height: 900 });
    await page.emulateMedia({ colorScheme: 'light' });
  });

  const field = (label) => page.getByLabel(label, { exact: true });
  const texts = (selector) => page.locator(selector).allTextContents();
  const text = async (selector) => (await texts(selector)).join('');
  const shows = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
  const find = (path) => field('Find a path').fill(path);
  const example = (label) => page.locator('#example').selectOption({ label });
  const report = (findings) => field('Place findings').fill(JSON.stringify(findings));

  async function pick(name, content) {
    const buffer = Buffer.from(content);
    await page.locator('#picker').setInputFiles({ name, buffer, mimeType: 'text/plain' });
    await shows('#about, #refusal', name);
  }

  async function screenshot(name) {
    const folder = process.env.SCREENSHOTS;
    if (folder) await page.screenshot({ path: join(folder, `${name}.png`), fullPage: true });
  }

  test('opens with an example whose path goes through an alias', async () => {
    assert.equal(await text('#verdict'), 'exact at line 20, column 15');
    assert.equal(await text('.head'), 'memory: 128Mi');
    assert.equal(await text('.via'), '*small');
    assert.match(await text('#answer'), /Through aliases23:22\*small/);
    assert.equal((await texts('.note')).length, 2);
    await screenshot('light');
  });

  test('tells a nearest match, no match, a wildcard and a malformed path apart', async () => {
    await find('spec.replcas');
    assert.match(await text('#verdict'), /^nearest.*spec has no replcas; did you mean replicas\?/);
    assert.equal(await text('.head.warning'), 'spec');
    await find('nothing');
    assert.match(await text('#verdict'), /^none/);
    assert.equal(await text('.lit'), '');
    await find('**.image');
    assert.equal(await text('#verdict'), 'exact 2 matches');
    assert.deepEqual(await texts('#answer .place'), ['17:11', '22:11']);
    await find('spec[');
    assert.notEqual(await text('#verdict p.error'), '');
    assert.equal(await text('.lit'), '');
  });

  test('gives the path of a clicked place in each spelling, and copies it', async () => {
    await page.locator('.cm-line', { hasText: 'example/proxy' }).locator('.key').click();
    await shows('#cursor', 'line 22');
    assert.deepEqual(await texts('#spellings code'), [
      'spec.template.spec.containers[1].image',
      'spec.template.spec.containers[proxy].image',
      'spec.template.spec.containers[-1].image',
      '$.spec.template.spec.containers[1].image',
      '/spec/template/spec/containers/1/image',
      '["spec","template","spec","containers",1,"image"]',
    ]);
    await field('Copy: JSON Pointer').click();
    await shows('#copied', 'Copied');
    const copied = await page.evaluate(() => navigator.clipboard.readText());
    assert.equal(copied, '/spec/template/spec/containers/1/image');
    await find('["spec","template","spec","containers",1,"image"]');
    assert.equal(await text('#verdict'), 'exact at line 22, column 11');
  });

  test('shows doubt in a template, and the diagnostics of a broken file', async () => {
    await example('Helm template');
    assert.match(await text('#verdict'), /^exact, in doubt at line 14.*may also be at line 17/);
    assert.equal(await text('.rival'), 'port: {{ .Values.port }}');
    await page.emulateMedia({ colorScheme: 'dark' });
    await screenshot('dark');
    await example('Terraform');
    await page.getByRole('button', { name: 'Which block?' }).click();
    assert.match(await text('#verdict'), /it fits 2 places, at lines 6, 12/);
    await find('aws_security_group.web.ingress[1]');
    await screenshot('terraform');
    await example('TOML with a mistake');
    assert.match(await text('#diagnostics'), /^3:\d+error/);
    assert.equal(await text('.head'), 'path = "src/server.rs"');
  });

  test('says when a spelling does not lead to the cursor alone', async () => {
    await pick('two.yaml', 'kind: Pod\nx: 1\nx: 2\n---\nkind: Job\nx: 3\n');
    await page.locator('.cm-line', { hasText: 'x: 3' }).locator('.key').click();
    await shows('#cursor', 'line 6');
    assert.deepEqual((await texts('#spellings code')).slice(0, 2), [
      '[DocId: 1].x',
      '[kind=Job].x',
    ]);
    assert.match(await text('#spellings'), /\/xthis path leads to 3:1/);
  });

  test('decodes a dropped UTF-16 file, and lights the right text despite CRLF', async () => {
    const content = '\ufeffa: 1\r\nb: 2\r\nc:\r\n  é😀: [x, wanted]\r\n';
    await page.locator('.cm-content').evaluate(
      (target, bytes) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([new Uint8Array(bytes)], 'windows.yaml'));
        target.dispatchEvent(
          new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }),
        );
      },
      [...Buffer.from(content, 'utf16le')],
    );
    await shows('#about', 'windows.yaml · YAML (detected) · utf-16le · CRLF');
    await find('c.é😀[1]');
    assert.equal(await text('.lit'), 'wanted');
    await page.locator('.head').click();
    await shows('#spellings code', 'c.é😀[1]');
    await page.keyboard.press('Control+Home');
    await page.keyboard.press('Enter');
    await shows('#verdict', 'line 5');
    assert.equal(await text('.lit'), 'wanted');
  });

  test('refuses a binary file, and keeps the text', async () => {
    await pick(
      'photo.png',
      [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0, 0, 0, 0x0d, 0, 0, 1],
    );
    assert.match(await text('#refusal'), /^photo.png was not opened: .*binary/);
    assert.equal(await text('.lit'), 'wanted');
  });

  test('detects the format of a text pasted over an example, unless one is chosen', async () => {
    await example('Manifest with an alias');
    await field('Text of the file').press('Control+a');
    await field('Text of the file').evaluate((target) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', '\ufefftitle = "a"\r\n[server]\r\nport = 80\r\n');
      target.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    });
    await shows('#about', /^TOML \(detected\)/);
    assert.equal(await field('Place findings').inputValue(), '');
    await find('title');
    assert.equal(await text('.head'), 'title = "a"');
    await page.locator('#format').selectOption('json');
    assert.match(await text('#about'), /^JSON · .*\d+ diagnostic/);
  });

  test("places a tool's findings, and only those about this file", async () => {
    await example('Manifest with an alias');
    const failure = (filename, path) => ({
      filename,
      kind: 'Deployment',
      name: 'shop',
      version: 'apps/v1',
      status: 'statusInvalid',
      msg: 'problem validating schema',
      validationErrors: [{ path, msg: 'got string, want integer' }],
    });
    await report({
      resources: [failure('other.yaml', '/kind'), failure('k8s/deployment.yaml', '/spec/replicas')],
    });
    assert.equal(await text('#tally'), '1 finding, and 1 about other files');
    assert.equal(await text('.fault'), 'replicas: 1');
    await page.locator('#subject').selectOption('other.yaml');
    assert.match(await text('#tally'), /hold only if the text is that file/);
    assert.deepEqual(await texts('#placed .place'), ['2:1']);
    await report({ unknown: true });
    assert.match(await text('#tally p.error'), /not a finding/);
    assert.deepEqual(await texts('.note'), []);
  });

  test('shows markup in names, keys, paths and messages as text', async () => {
    const key = JSON.stringify(MARKUP);
    await pick(`${MARKUP.replace('/', '')}.yaml`, `${key}: 1\n${key}: 2\n`);
    await find(`[${key}][${key}]`);
    await report([{ path: [MARKUP], message: MARKUP, rule: MARKUP }]);
    for (const part of ['#verdict', '#answer', '#diagnostics', '#spellings', '#placed', '.note']) {
      assert.ok((await text(part)).includes(MARKUP), part);
    }
    assert.equal(await page.locator('b, img[src]').count(), 0);
  });

  test('reaches every control with Tab, and each has a name', async () => {
    await example('Terraform');
    const controls = page
      .locator('button, select, input, textarea, .cm-content')
      .filter({ visible: true });
    await field('Find a path').focus();
    const count = await controls.count();
    for (let at = 0; at < count; at++) {
      const [isFocused, name] = await controls
        .nth(at)
        .evaluate((control) => [
          control === document.activeElement,
          control.ariaLabel ??
            control.labels[0]?.textContent ??
            (control.matches('button') && control.textContent),
        ]);
      assert.ok(isFocused && name, `control ${at}: ${name}`);
      if (at < count - 1) await page.keyboard.press('Tab');
    }
    await field('Go to 13:5').press('Enter');
    await page.keyboard.press('ArrowUp');
    await shows('#spellings code', /^aws_security_group.web.ingress\[1\].to_port$/);
    await shows('#spellings code', 'ingress[-1].to_port');
  });

  test('fits a narrow screen', async () => {
    await page.setViewportSize({ width: 360, height: 740 });
    await example('Manifest with an alias');
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    await screenshot('narrow');
  });

  test('scrolls the editor to a far match, and leaves the page where it is', async () => {
    await page.setViewportSize({ width: 360, height: 740 });
    const items = Array.from({ length: 5000 }, (_, at) => ({ name: `item${at}` }));
    for (const indent of [0, 2]) {
      await pick(`long${indent}.json`, JSON.stringify(items, null, indent));
      await page.evaluate(() => document.documentElement.scrollTo(0, 0));
      await find('[item4000].name');
      await page.waitForFunction(() => {
        const lit = document.querySelector('.head')?.getBoundingClientRect();
        const frame = document.querySelector('#editor').getBoundingClientRect();
        return lit && lit.top >= frame.top && lit.bottom <= frame.bottom;
      });
      assert.match(await text('.head'), /item4000/);
      assert.equal(await page.evaluate(() => scrollY), 0);
      await find('');
    }
  });

  test('gives all text a contrast of at least 4.5, in light and in dark', async () => {
    const backgrounds = new Set();
    for (const colorScheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme });
      for (const title of await texts('#example option')) {
        await example(title);
        const { ratio, sample } = await page.evaluate(lowestContrast);
        assert.ok(ratio >= 4.5, `${colorScheme}, ${title}: ${ratio} for ${sample}`);
      }
      backgrounds.add(await page.evaluate(() => getComputedStyle(document.body).backgroundColor));
    }
    assert.equal(backgrounds.size, 2);
  });

  test('works as static files that are opened from the disk', async () => {
    const opened = await browser.newPage();
    await opened.goto(pathToFileURL(join(writeSite(files), 'index.html')).href);
    assert.equal(await opened.locator('.head').textContent(), 'memory: 128Mi');
    assert.equal(
      await opened.locator('main').evaluate((main) => getComputedStyle(main).display),
      'grid',
    );
    await opened.close();
  });

  test('has asked for nothing but its own files, and may not connect even to its server', async () => {
    const own = ['/', '/main.js', '/style.css'];
    assert.deepEqual(faults, []);
    assert.deepEqual(
      requested.toSorted(),
      own.map((path) => new URL(path, site.url).href),
    );
    await assert.rejects(
      page.evaluate(() => fetch('/main.js')),
      /Failed to fetch/,
    );
    assert.deepEqual(served.toSorted(), own);
  });
});

/** Runs in the page: the lowest WCAG contrast ratio of any text against what is behind it. */
function lowestContrast() {
  const luminance = (colour) => {
    const [r, g, b] = colour.match(/[\d.]+/g).map((byte) => {
      const part = byte / 255;
      return part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4;
    });
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
  };
  const behind = (element) => {
    const { backgroundColor } = getComputedStyle(element);
    return backgroundColor.startsWith('rgba') ? behind(element.parentElement) : backgroundColor;
  };
  return [...document.querySelectorAll('body *')]
    .filter((element) => element.checkVisibility())
    .filter((element) => [...element.childNodes].some((node) => node.data?.trim()))
    .map((element) => {
      const ratio = luminance(getComputedStyle(element).color) / luminance(behind(element));
      return { ratio: Math.max(ratio, 1 / ratio), sample: element.textContent };
    })
    .sort((a, b) => a.ratio - b.ratio)[0];
}
