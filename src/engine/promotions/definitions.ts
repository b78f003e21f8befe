import type * as z from 'zod';
import type { Promotion } from './promotion.ts';

/** A kind of thing that the catalog holds by id for promotions to name, such as a campaign. */
export interface DefinitionKind<Content = unknown, Input = unknown, Name extends string = string> {
  /** As in "campaign". With an "s" it names the routes, and the section of a catalog file. */
  readonly name: Name;
  schema(): z.ZodType<unknown, Input>;
  /** Throws `InvalidRequest`. `at` is the input's place in a larger one. */
  parse(input: unknown, timeZone: string, at: readonly PropertyKey[]): Content;
  isNamedBy(promotion: Promotion, id: string): boolean;
}

/** One version of a definition. One that is deleted stays as `archived`, so that no version comes twice. */
export interface DefinitionRecord<Content = unknown> {
  readonly id: string;
  readonly version: number;
  readonly updatedAt: string;
  readonly archived: boolean;
  readonly content: Content;
}
