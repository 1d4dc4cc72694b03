/** Parses HOCON as people type it, and remembers where each value was written. */
package ecdnasweep.input.hocon;
