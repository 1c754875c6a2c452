/**
 * Reads the bank's own files: adjustments, reserves, the balance sheet, sensitivities (also as CRIF), and the prices
 * and history of their inputs.
 */
package org.pruval.input.bank;
