/** "DE-at" becomes "de-AT". Undefined for what is no tag. */
export function canonical(tag: string): string | undefined {
  try {
    return /^[a-z]{2,3}(-[a-z\d-]{1,32})?$/i.test(tag) ? Intl.getCanonicalLocales(tag)[0] : undefined;
  } catch {
    return undefined;
  }
}

export type Names = Record<string, string>;

/** The name for `de-AT`, or else the one for `de`, or else the plain one. */
export function nameIn(locale: string | undefined, offer: { name: string; names?: Names | undefined }): string {
  for (let tag = locale; tag && offer.names; tag = tag.replace(/-?[^-]+$/, '')) {
    const name = offer.names[tag];
    if (name !== undefined) return name;
  }
  return offer.name;
}
