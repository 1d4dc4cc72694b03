/** Runs work as tasks in rounds, and resumes it from what is stored. */
package ecdnasweep.exec;
