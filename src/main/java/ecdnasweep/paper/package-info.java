/** Reproduces the paper of Scanu, Werner and Huang: its curves, figures and claims. */
package ecdnasweep.paper;
