/** Internal. The model's parameters and vocabulary, each defined once. */
package ecdnasweep.model;
