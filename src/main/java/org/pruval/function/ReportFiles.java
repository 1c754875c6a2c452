package org.pruval.function;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.pruval.base.Parallel;
import org.pruval.corep.XbrlPackage;
import org.pruval.report.Edition;
import org.pruval.report.ExcelReport;
import org.pruval.report.PdfReport;
import org.pruval.result.Result;
import org.pruval.run.Layout;

/** The reports of a result, by their names in a folder. */
final class ReportFiles {
    private ReportFiles() {}

    /** It is the last to read the result's positions. */
    static Map<String, byte[]> of(Result result, Edition edition) {
        List<byte[]> reports =
                Parallel.map(2, index -> index == 0 ? PdfReport.of(result, edition) : ExcelReport.of(result, edition));
        Map<String, byte[]> files = new TreeMap<>(Map.of(Layout.PDF, reports.get(0), Layout.WORKBOOK, reports.get(1)));
        Stream.concat(Stream.of(result.ownReturn()), result.soloReturns().stream())
                .filter(filer -> XbrlPackage.obstacle(result, filer).isEmpty())
                .map(filer -> XbrlPackage.of(result, filer))
                .forEach(xbrl -> files.put(Layout.XBRL + xbrl.name(), xbrl.bytes()));
        result.release();
        return files;
    }
}
