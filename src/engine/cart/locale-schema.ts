import * as z from 'zod';
import { defineFaults } from '../../base/faults.ts';
import { asIssue } from '../../base/parse.ts';
import * as field from './fields.ts';
import { canonical, type Names } from './locale.ts';

const MAX_NAMES = 100;

const faults = defineFaults({
  not_language_tag: () => 'must be a language tag, such as "de" or "de-AT"',
  bad_names: ({ max }: { max: number }) => `must have at most ${max} names, each for another language tag`,
});

export const languageTag = z
  .string()
  .refine(canonical, asIssue(faults.not_language_tag()))
  .overwrite((tag) => canonical(tag) ?? tag);

/** An offer's name in other languages. */
export const names = field.attributes
  .superRefine((value, context) => {
    const tags = Object.keys(value);
    const wrong = tags.slice(0, MAX_NAMES).find((tag) => !canonical(tag));
    if (wrong !== undefined) context.addIssue(asIssue(faults.not_language_tag(), [wrong]));
    else if (tags.length > MAX_NAMES || new Set(tags.map(canonical)).size < tags.length)
      context.addIssue(asIssue(faults.bad_names({ max: MAX_NAMES })));
  })
  .meta({ type: 'object', additionalProperties: { type: 'string' }, description: 'By language tag, such as `de`.' })
  .pipe(z.record(languageTag, field.label)) as z.ZodType<Names, Names>;
