import { expect, test } from 'vitest';
import { CliForm } from '../../components/index.js';
import { control, GREET, mount, part, stage, textOf, violations } from './support.js';

test.each([
  ['de-AT', 'Befehl kopieren'],
  ['zh-TW', '複製命令'],
  ['zh', '复制命令'],
  ['tlh', 'Copy command'],
  ['not a tag', 'Copy command'],
])('lang="%s" picks the closest language', async (lang, text) => {
  expect(textOf(part(await mount({ usage: GREET, lang }), 'submit'))).toBe(text);
});

test("the page's language is used, for errors too, and Hebrew is right-to-left", async () => {
  const box = Object.assign(stage(), { lang: 'he' });
  const form = await mount({ usage: GREET }, box);
  form.reportValidity();
  await form.updateComplete;
  expect(control(form, '<name>')).toHaveAccessibleDescription(/יש להזין ערך/);
  expect(['frame', 'command'].map((name) => getComputedStyle(part(form, name)).direction)).toEqual(['rtl', 'ltr']);
  expect(await violations(form)).toEqual([]);
});

test('a page supplies its own language, and English fills the gaps', async () => {
  const form = await mount({ usage: GREET, lang: 'eo' });
  CliForm.addLanguage('eo', { 'form.copyCommand': 'Kopii komandon' });
  await expect
    .poll(() => ['submit', 'edit'].map((name) => textOf(part(form, name))))
    .toEqual(['Kopii komandon', 'Edit']);
});
