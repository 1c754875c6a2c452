/** Step Functions, Lambda, SNS and STS, as the product calls them. */
package org.pruval.cloud;
