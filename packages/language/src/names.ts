// The little that whatever prints `.slah` text needs, without the rest of this package.

export { isValidName, normaliseName } from './base/names.js';
export { PRELUDE } from './generated/prelude.js';
