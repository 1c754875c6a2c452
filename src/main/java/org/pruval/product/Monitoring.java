package org.pruval.product;

public enum Monitoring {
    DAILY,
    CONTINUOUS
}
