/** Reads a YAML or JSON document, and binds it to validated records with the line of each fault. */
package org.pruval.input.document;
