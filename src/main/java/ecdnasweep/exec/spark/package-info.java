/** Fans tasks out over Spark. */
package ecdnasweep.exec.spark;
