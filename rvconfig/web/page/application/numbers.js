// Numbers as people type them.

const isUnsure = (text) => /^[-+]?[1-9]\d{0,2},\d{3}$/.test(text);

// Null for anything else. A decimal comma is fine, and so is 1 1/8; but 1,200 could be either.
export function typedNumber(typed) {
  const text = typed.normalize("NFKC").replace("−", "-").trim();
  const [, whole = 0, above, below] = text.match(/^(?:(\d+)[ -])?(\d+)\/([1-9]\d*)$/) ?? [];
  if (below) return Number(whole) + above / below;
  if (isUnsure(text)) return null;
  const plain = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text) ? text.replaceAll(",", "") : text.replace(",", ".");
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?$/i.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : null;
}

export const whyNoNumber = (text) => isUnsure(text)
  ? `“${text}” can be read in two ways; write ${text.replace(",", "")} or ${text.replace(",", ".")}`
  : `“${text}” is not a number; write it without its unit`;

// In full if it could have been typed, and to five digits if it comes from a conversion.
export function numberText(value) {
  const short = Number(value.toPrecision(9));
  const isExact = short === Number(value.toPrecision(12));
  return String(isExact ? short : Math.abs(value) >= 1e5 ? Math.round(value) : Number(value.toPrecision(5)));
}
