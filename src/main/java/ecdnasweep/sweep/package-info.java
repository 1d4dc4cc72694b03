/** Internal. A job cut into units of work, in plain Java. */
package ecdnasweep.sweep;
