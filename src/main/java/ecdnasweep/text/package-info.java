/** Reads and shows the words and numbers that users type, and names their place in messages. */
package ecdnasweep.text;
