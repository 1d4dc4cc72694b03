/** Internal. The results folder: Parquet schemas, writing and reading. */
package ecdnasweep.table;
