import DOMPurify from 'dompurify';
import { safeLink } from '../safe-link.js';

const ALLOWED_TAGS =
  'a b blockquote br code dd dl dt em h1 h2 h3 h4 h5 h6 hr i img kbd li ol p pre s small strong sub sup table tbody td th thead tr u ul div span';

/** Reduces an author's HTML to formatting and safe links, so that it can run no script and make no request. */
export function richText(source: string): DocumentFragment {
  const fragment =
    DOMPurify.sanitize(source, {
      ALLOWED_TAGS: ALLOWED_TAGS.split(' '),
      ALLOWED_ATTR: ['href', 'src', 'alt', 'colspan', 'rowspan'],
      ALLOW_DATA_ATTR: false,
      RETURN_DOM_FRAGMENT: true,
    }) ?? new DocumentFragment();
  for (const image of fragment.querySelectorAll('img:not([src^="data:image/"])'))
    image.replaceWith(image.getAttribute('alt') ?? '');
  for (const link of fragment.querySelectorAll('a')) {
    if (safeLink(link.getAttribute('href') ?? ''))
      Object.assign(link, { target: '_blank', rel: 'noopener noreferrer' });
    else link.replaceWith(...link.childNodes);
  }
  return fragment;
}
