/** Queries a results folder with Spark SQL. */
package ecdnasweep.sql;
