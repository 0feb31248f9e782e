// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"
#include "report/output.h"

#include <span>

/// The reports that -z offers.
namespace sipgeo::wireshark {

/// What one report gathers from a capture.
class Report {
public:
    Report() = default;
    Report(const Report&) = delete;
    Report& operator=(const Report&) = delete;
    virtual ~Report() = default;

    /// A message that passes the filter.
    virtual void add(const Analysis& analysis) = 0;
    /// Any message, whether it passes the filter or not.
    virtual void add_unfiltered(const Analysis&) {}
    virtual void write(Bytes filter, const report::Sink& sink) const = 0;
    /// What tshark is to exit with; zero leaves it its own status.
    [[nodiscard]] virtual int exit_status() const { return 0; }
};

struct ReportKind {
    /// What stands between the name and the filter.
    enum class Parameter : uint8_t { None, File, Severity };

    const char* name;
    Parameter parameter;
    std::unique_ptr<Report> (*make)(Severity least);
    /// What to tell the user if the report cannot be made.
    std::optional<std::string> (*obstacle)() = nullptr;
};

std::span<const ReportKind> report_kinds();

} // namespace sipgeo::wireshark
