// How hexadecimal WKB is recognised, as a file or in a table.

/** A byte order and a type in hexadecimal, then at least as much as a point takes. */
export const HEX_GEOMETRY: RegExp =
  /(?:\\{1,2}x|0x)?(?:01(?!00)[\da-f]{2}0[037b]00[02468ace]0|00[02468ace]0000[037b](?!00)[\da-f]{2})[\da-f]{32}/i;
