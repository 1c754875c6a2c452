/**
 * What the steps of a run know of an asset class. Each subpackage joins one class's readers, models and summary behind
 * {@link org.pruval.asset.AssetClass}.
 */
package org.pruval.asset;
