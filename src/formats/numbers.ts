/** A decimal number as programs write it. `Number` alone also takes blanks, hexadecimals and "Infinity". */
export const PLAIN_NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
