// What a user does and sees in VS Code, on top of its page.

import { Buffer } from 'node:buffer';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchEditor } from './launch.mjs';

export async function startEditor(options) {
  return new Editor(await launchEditor(options));
}

class Editor {
  constructor(launched) {
    const { page } = Object.assign(this, launched);
    /** The text editor of the first group. */
    this.text = page.locator('.editor-group-container').first().locator('.monaco-editor[role=code]').first();
    this.hover = page.locator('.monaco-resizable-hover .monaco-hover:not(.hidden)');
    this.statusItem = page.locator('[id="slah.slah.summary"]');
    this.view = page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Runs a command by its title in the Command Palette. */
  async run(title) {
    // An open palette does not learn of commands that come later, as the extension's may just after the start.
    for (let tries = 1; tries < 10; tries++) {
      await this.press('F1');
      const widget = this.page.locator('.quick-input-widget');
      await widget.locator('input').fill(`>${title}`);
      const entry = widget.locator('.label-name').getByText(title, { exact: true }).first();
      if (
        await entry.waitFor({ timeout: 5000 }).then(
          () => true,
          () => false,
        )
      )
        return entry.click();
      await this.press('Escape');
    }
    throw new Error(`the Command Palette lacks ${title}`);
  }

  /** Types into the quick pick that is open, and takes the entry with this label. */
  async pick(query, label = query) {
    const widget = this.page.locator('.quick-input-widget');
    await widget.locator('input').fill(query);
    await widget.locator('.label-name').getByText(label, { exact: true }).first().click();
  }

  async open(name) {
    await this.page.locator('.explorer-folders-view').getByText(name, { exact: true }).dblclick();
    await this.page.locator(`.monaco-editor.focused[data-uri$="${encodeURIComponent(name)}"]`).waitFor();
  }

  /** Closes every editor, and puts the files back as they were. */
  async reset() {
    const tabs = this.page.locator('.tabs-container .tab');
    await this.press('Escape');
    for (let count = await tabs.count(); count > 0; count = await tabs.count()) {
      const tab = tabs.last();
      const isDirty = await tab.evaluate(({ classList }) => classList.contains('dirty'));
      await tab.locator('.tab-label').click({ button: isDirty ? 'left' : 'middle' });
      if (isDirty) await this.run('View: Revert and Close Editor');
      await tabs.nth(count - 1).waitFor({ state: 'detached' });
    }
    this.restoreFiles();
  }

  async clickLens(text) {
    await this.text.locator('.codelens-decoration a', { hasText: text }).first().click();
  }

  async quickFix(title) {
    const bulb = this.text.locator('.lightBulbWidget, [class*=codicon-gutter-lightbulb]').first();
    // On a busy machine the bulb may fail to come. Moving the cursor makes VS Code ask for the actions again.
    await bulb.waitFor({ timeout: 20_000 }).catch(async () => {
      await this.press('ArrowLeft');
      await this.press('ArrowRight');
      await bulb.waitFor();
    });
    await this.press('Control+.');
    const action = this.page.locator('.action-widget .monaco-list-row', { hasText: title }).first();
    await action.waitFor();
    // The menu ignores the mouse until that has moved.
    await action.hover({ force: true });
    await action.click();
  }

  async setTheme(name, className) {
    await this.run('Preferences: Color Theme');
    await this.page.getByPlaceholder('Select Color Theme').waitFor();
    await this.pick(name);
    await this.page.locator(`.monaco-workbench.${className}`).waitFor();
  }

  /** Puts the cursor into the first occurrence of `text` in the saved file, `offset` characters in. */
  async moveTo(name, text, offset = 0) {
    const saved = this.read(name);
    if (!saved.includes(text)) throw new Error(`${name} lacks ${text}`);
    const lines = saved.slice(0, saved.indexOf(text) + offset).split('\n');
    await this.goTo(lines.length, lines.at(-1).length + 1);
  }

  async goTo(line, column) {
    await this.press('Control+g');
    const widget = this.page.locator('.quick-input-widget');
    await widget.locator('input').fill(`:${line}:${column}`);
    await widget.getByText(`Go to line ${line} and character ${column}`).waitFor();
    await this.press('Enter');
    await this.page.locator('#status\\.editor\\.selection', { hasText: `Ln ${line}, Col ${column}` }).waitFor();
  }

  /** Waits for the verdicts in sight, and the preorders of failures. A lens that arrives later would move the lines, and close a hover. */
  async settle() {
    const editor = await this.text.elementHandle();
    await this.page.waitForFunction((text) => {
      const { top, bottom } = text.getBoundingClientRect();
      // VS Code does not update the lenses that are scrolled out of sight.
      const titles = [...text.querySelectorAll('.codelens-decoration[monaco-visible-content-widget] a')]
        .filter((link) => top < link.getBoundingClientRect().top && link.getBoundingClientRect().bottom < bottom)
        .map((link) => link.textContent);
      return titles.length > 0 && !titles.some((title) => /checking|not.yet|✗.*listing/.test(title));
    }, editor);
  }

  async showHover() {
    await this.press('Control+k', 'Control+i');
    await this.hover.waitFor();
  }

  /** The selected text of the saved file, which must lie on one line. The status bar tells it once the file is active. */
  async selection(name) {
    await this.page.locator('.tab', { hasText: name }).locator('.tab-label').click();
    const [status = ''] = await textsOf(this.page.locator('#status\\.editor\\.selection'));
    const [, line, column, length] = /Ln (\d+), Col (\d+) \((\d+) selected\)/.exec(status)?.map(Number) ?? [];
    const lines = this.read(name).split('\n');
    return length ? lines[line - 1].slice(column - 1 - length, column - 1) : '';
  }

  /** For each query, the titles of its lenses. */
  lenses() {
    return this.text
      .locator('.codelens-decoration')
      .evaluateAll((rows) =>
        rows
          .toSorted((one, other) => one.getBoundingClientRect().top - other.getBoundingClientRect().top)
          .map((row) => [...row.querySelectorAll('a')].map((link) => link.textContent.replaceAll('\u00a0', ' '))),
      );
  }

  /** The states whose icons are in the gutter, from the top. */
  gutter() {
    return this.text.locator('.glyph-margin-widgets > *').evaluateAll((marks) =>
      marks
        .toSorted((one, other) => one.offsetTop - other.offsetTop)
        .map((mark) => mark.ownerDocument.defaultView.getComputedStyle(mark).backgroundImage)
        .flatMap((image) => /(\w+)\.svg/.exec(decodeURIComponent(image))?.[1] ?? []),
    );
  }

  /** How many pieces of text have a frame in this style. */
  frames(style) {
    return this.text
      .locator('.view-overlays [class*=TextEditorDecorationType]')
      .evaluateAll((all) => all.map((each) => each.ownerDocument.defaultView.getComputedStyle(each).borderTopStyle))
      .then((styles) => styles.filter((each) => each === style).length);
  }

  /** Without their padding. */
  async inlayHints() {
    return (await textsOf(this.text.locator('.view-line [class*=dyn-rule]'))).filter(Boolean);
  }

  /** The hints of an outdated model, which are decorations. */
  dimHints() {
    return this.text
      .locator('.view-line [class*=TextEditorDecorationType]')
      .evaluateAll((all) => all.map((each) => each.ownerDocument.defaultView.getComputedStyle(each, '::after').content))
      .then((contents) =>
        contents.filter((content) => content !== 'none').map((content) => content.slice(1, -1).trim()),
      );
  }

  /** The text of the hover's drawing. */
  async hoverDrawing() {
    const [, image] = (await this.hover.locator('img').getAttribute('src')).split(',');
    return Buffer.from(image, 'base64').toString();
  }

  async shownText() {
    const lines = await this.text
      .locator('.view-line')
      .evaluateAll((all) =>
        all.toSorted((one, other) => one.offsetTop - other.offsetTop).map((line) => line.textContent),
      );
    return lines.map(squeezed).join('\n');
  }

  read(name) {
    return readFileSync(join(this.workspace, name), 'utf8');
  }

  write(name, text) {
    writeFileSync(join(this.workspace, name), text);
  }
}

export async function textsOf(locator) {
  return (await locator.allTextContents()).map(squeezed);
}

/** With each run of white space, no-break spaces included, as one space. */
function squeezed(text) {
  return text.replace(/\s+/g, ' ').trim();
}
