/**
 * Reads delimited text, workbooks and JSON as rows of fields, and finds their headings, blocks and
 * numbers. It knows nothing of what the rows mean.
 */
package ecdnasweep.input.table;
