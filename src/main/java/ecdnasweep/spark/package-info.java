/** Internal. Runs work on Spark into a results folder, and queries such a folder. */
package ecdnasweep.spark;
