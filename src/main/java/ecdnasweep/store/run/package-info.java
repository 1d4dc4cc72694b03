/** Keeps a results folder: its record, and its chunks, each stored exactly once. */
package ecdnasweep.store.run;
