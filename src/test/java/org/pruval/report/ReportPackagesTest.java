package org.pruval.report;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class ReportPackagesTest {
    @Test
    void haveNoCycles() {
        slices().matching("org.pruval.report.(*)..")
                .should()
                .beFreeOfCycles()
                .check(new ClassFileImporter().importPackages("org.pruval.report"));
    }
}
