/** Internal. Turns a job file, and the files it names, into a validated, explicit plan. */
package ecdnasweep.job;
