import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../support/helpers.js';

const withoutBlocks = (markdown) => markdown.replace(/^ *```[\s\S]*?^ *```/gm, '');

/** As GitHub makes them. A repeated heading gains -1, -2 and so on. */
function anchorsOf(markdown) {
  const slugs = [...withoutBlocks(markdown).matchAll(/^#+ +(.*)$/gm)].map(([, heading]) =>
    heading
      .trim()
      .toLowerCase()
      .replace(/\]\([^)]*\)|[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, k) => {
    const earlier = slugs.slice(0, k).filter((other) => other === slug).length;
    return earlier === 0 ? slug : `${slug}-${earlier}`;
  });
}

function relativeLinksOf(markdown) {
  const prose = withoutBlocks(markdown).replace(/`[^`\n]*`/g, '');
  return [...prose.matchAll(/(?:\]\(|\b(?:src|href)="|^\[[^\]]+\]: +)([^)"\s]+)/gm)]
    .map(([, link]) => link)
    .filter((link) => !/^[a-z]+:/.test(link));
}

const read = (page) => readFileSync(join(ROOT, page), 'utf8');

function resolves(page, link) {
  const [path, anchor] = decodeURI(link).split('#');
  const target = path ? join(dirname(page), path) : page;
  return existsSync(join(ROOT, target)) && (anchor === undefined || anchorsOf(read(target)).includes(anchor));
}

it('has no broken link, image or anchor in the README or the manual', () => {
  const manual = readdirSync(join(ROOT, 'docs'), { recursive: true }).filter((file) => file.endsWith('.md'));
  const pages = ['README.md', ...manual.map((file) => join('docs', file))];
  const links = pages.flatMap((page) => relativeLinksOf(read(page)).map((link) => ({ page, link })));
  expect(links.length).toBeGreaterThan(pages.length);
  expect(links.filter(({ page, link }) => !resolves(page, link)).map(({ page, link }) => `${page}: ${link}`)).toEqual(
    [],
  );
});
