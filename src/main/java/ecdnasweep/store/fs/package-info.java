/** Reaches files on a local disk or any Hadoop file system, and locks their folder. */
package ecdnasweep.store.fs;
