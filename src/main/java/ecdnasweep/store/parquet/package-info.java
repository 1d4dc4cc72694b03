/** Writes and reads the rows of a Parquet file. */
package ecdnasweep.store.parquet;
