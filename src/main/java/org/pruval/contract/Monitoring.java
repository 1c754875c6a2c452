package org.pruval.contract;

public enum Monitoring {
    DAILY,
    CONTINUOUS
}
