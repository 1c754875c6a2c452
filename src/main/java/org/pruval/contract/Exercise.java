package org.pruval.contract;

public enum Exercise {
    EUROPEAN,
    AMERICAN
}
