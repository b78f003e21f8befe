import { existsSync } from 'node:fs';
import type { Extensions } from '../../engine/context/extensions.ts';
import { parseCatalog, type CatalogContent } from '../../engine/promotions/catalog-schema.ts';
import type { CouponSurroundings } from '../../engine/promotions/coupon.ts';
import { PromotionTypes } from '../../engine/promotions/promotion-types.ts';
import { InvalidDocument, readDocument, type Document } from '../document.ts';
import { loadExtensions, type CommonOptions } from '../options.ts';
import type { Terminal } from '../terminal.ts';

type CatalogFile = { document: Document; promotionTypes: PromotionTypes; content: CatalogContent };

export async function catalogIn(document: Document, own: Extensions, shop?: CouponSurroundings): Promise<CatalogFile> {
  const promotionTypes = new PromotionTypes(own.conditions);
  const content = await document.check((value) => parseCatalog(value, promotionTypes, shop));
  return { document, promotionTypes, content };
}

/** It loads `shop.config.ts` only for a file that is not valid without it. `shop` is the service that it is for. */
export async function readShopCatalog(
  path: string,
  terminal: Terminal,
  options: CommonOptions,
  shop?: CouponSurroundings,
): Promise<CatalogFile> {
  const document = await readDocument(path, terminal);
  const parseWith = async (extensions?: string) => catalogIn(document, await loadExtensions({ extensions }), shop);
  return parseWith(options.extensions).catch(async (error: unknown) => {
    const isOfCondition = error instanceof InvalidDocument && error.findings.some((each) => /when\[/.test(each.path));
    if (options.extensions || !isOfCondition) throw error;
    const config = terminal.surroundings.env.SHOP_CONFIG || 'shop.config.ts';
    if (existsSync(config)) return parseWith(config);
    if (error.findings.some((each) => each.path.endsWith('.type')))
      terminal.say("A shop's own condition needs its shop.config.ts. Run this in that folder, or pass --extensions.");
    throw error;
  });
}
