/**
 * The public records of {@code result.json} and {@code study.json}; docs/results.md describes their fields. They are made of
 * each other and of the run file's settings, so that no change inside the product can rename a field.
 */
package org.pruval.result;
