/** Runs work as tasks in waves, and resumes it from what is stored. */
package ecdnasweep.exec;
