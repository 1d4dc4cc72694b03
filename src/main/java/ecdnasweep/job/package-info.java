/** Specifies a sweep or a fit, explicitly and with no file syntax. */
package ecdnasweep.job;
