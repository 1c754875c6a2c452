/** Step Functions and SNS, as the product calls them. */
package org.pruval.cloud;
