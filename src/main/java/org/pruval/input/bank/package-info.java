/** Reads the bank's own files: adjustments, reserves, sensitivities, and the prices and history of their inputs. */
package org.pruval.input.bank;
