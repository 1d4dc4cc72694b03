/** Internal. What tests of several packages share. */
package ecdnasweep.testing;
