/** A linked list. Appending does not copy, which keeps left-recursive rules linear. */
export type Chain<Item> = { readonly before: Chain<Item>; readonly last: Item } | null;

export const link = <Item>(before: Chain<Item>, last: Item): Chain<Item> => ({ before, last });

export function unchain<Item>(chain: Chain<Item>): Item[] {
  const items: Item[] = [];
  for (let rest = chain; rest; rest = rest.before) items.push(rest.last);
  return items.reverse();
}

export const unchainAll = <Item>(chains: Chain<Chain<Item>>): Item[][] => unchain(chains).map(unchain);
