/** The entry on AWS Lambda. */
package org.pruval.lambda;
