/** Reproduces the paper of Scanu, Werner and Huang: its figures and its claims. */
package ecdnasweep.paper;
