// SPDX-License-Identifier: GPL-2.0-or-later
#include "wireshark/reports.h"

#include "report/call_table.h"
#include "report/check.h"
#include "report/csv.h"
#include "report/geojson.h"
#include "report/map_page.h"
#include "wireshark/preferences.h"

namespace sipgeo::wireshark {
namespace {

class CallsReport : public Report {
public:
    void add(const Analysis& analysis) override { calls.add(analysis); }

protected:
    report::Calls calls;
};

class TableReport : public CallsReport {
    void write(Bytes filter, const report::Sink& sink) const override {
        report::write_call_table(calls, filter, sink);
    }
};

class GeojsonReport : public CallsReport {
    void write(Bytes, const report::Sink& sink) const override { report::write_geojson(calls, sink); }
};

class MapReport : public CallsReport {
    void write(Bytes, const report::Sink& sink) const override {
        report::write_map_page(calls, tile_server(), sink);
    }
};

class CsvReport : public Report {
    void add(const Analysis& analysis) override { csv_.choose(analysis); }
    void add_unfiltered(const Analysis& analysis) override { csv_.add(analysis); }
    void write(Bytes, const report::Sink& sink) const override { csv_.write(sink); }

    report::CallsCsv csv_;
};

class CheckReport : public Report {
public:
    explicit CheckReport(Severity least) : check_(least) {}

private:
    void add(const Analysis& analysis) override { check_.add(analysis); }
    void write(Bytes filter, const report::Sink& sink) const override { check_.write(filter, sink); }

    /// tshark has 1 and 2 for its own failures.
    [[nodiscard]] int exit_status() const override {
        switch (check_.outcome()) {
        case report::Check::Outcome::Passed:
            break;
        case report::Check::Outcome::Failed:
            return 3;
        case report::Check::Outcome::NothingToCheck:
            return 4;
        }
        return 0;
    }

    report::Check check_;
};

template <class Kind>
std::unique_ptr<Report> make_report([[maybe_unused]] Severity least) {
    if constexpr (std::is_constructible_v<Kind, Severity>)
        return std::make_unique<Kind>(least);
    else
        return std::make_unique<Kind>();
}

/// A check that ignored an entry would pass or fail by rules that nobody asked for.
std::optional<std::string> unreadable_preferences() {
    if (current_settings().problems().empty())
        return std::nullopt;
    return "sipgeo: the check fails, because a preference cannot be read.";
}

constexpr auto kReportKinds = std::to_array<ReportKind>({
    {"sipgeo,calls", ReportKind::Parameter::None, make_report<TableReport>},
    {"sipgeo,check", ReportKind::Parameter::Severity, make_report<CheckReport>, unreadable_preferences},
    {"sipgeo,csv", ReportKind::Parameter::File, make_report<CsvReport>},
    {"sipgeo,geojson", ReportKind::Parameter::File, make_report<GeojsonReport>},
    {"sipgeo,map", ReportKind::Parameter::File, make_report<MapReport>, report::map_unavailable},
});

} // namespace

std::span<const ReportKind> report_kinds() {
    return kReportKinds;
}

} // namespace sipgeo::wireshark
