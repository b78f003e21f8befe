// What a cart's fields may hold. They are kept apart from the schemas, which an ordinary quote does not load.

export const ID = /^[A-Za-z0-9._:-]{1,100}$/;

export const MAX_LINES = 5_000;
export const MAX_SHIPMENTS = 50;
export const MAX_CODES = 20;
export const MAX_QUANTITY = 1_000_000;

// In characters.
export const MAX_LABEL = 255;
export const MAX_EMAIL = 320;
export const MAX_TEXT = 1_000;
