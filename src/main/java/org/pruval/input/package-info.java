/**
 * Turns the user's files into records, and reports every fault with its file and row. The rules that the records are
 * then held to are in the finance packages.
 */
package org.pruval.input;
