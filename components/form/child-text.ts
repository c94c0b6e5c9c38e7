/** The text of a node as it is shown. Highlighters end lines with `<br>`, and add buttons. */
function shownText(node: Node): string {
  if (node.nodeName === 'BR') return '\n';
  if (node.nodeType === Node.TEXT_NODE) return node.nodeValue ?? '';
  return node.nodeName === 'BUTTON' ? '' : Array.from(node.childNodes, shownText).join('');
}

/** The usage text or spec file in a `<script>` or `<pre>` child, if there is one. */
export function childText(host: Element): string | undefined {
  const holder = host.querySelector(
    ':scope > script[type="text/plain" i], :scope > script[type="application/json" i], pre:not([slot], [slot] *)',
  );
  return holder ? shownText(holder.querySelector('code') ?? holder) : undefined;
}
