/** Internal. Tests of the launchers, the package, real clusters and object stores. */
package ecdnasweep.launch;
