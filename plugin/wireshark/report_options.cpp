// SPDX-License-Identifier: GPL-2.0-or-later
#include "wireshark/report_options.h"

#include "base/glib_ptr.h"
#include "base/text.h"
#include "report/check.h"
#include "report/destination.h"
#include "wireshark/guard.h"
#include "wireshark/postdissector.h"
#include "wireshark/reports.h"

#include <cstdlib>
#include <list>

namespace sipgeo::wireshark {
namespace {

constexpr int kWrongOption = 1;
constexpr int kReportFailed = 2;

/// One -z option.
struct Job {
    const ReportKind* kind = nullptr;
    std::string path = "-";
    Severity least = Severity::Warning;
    std::string filter;
    std::unique_ptr<Report> report;
    /// It lacks a message, so that what it wrote would pass for the whole.
    bool failed = false;
    /// Kept apart from the report, which tshark resets before it ends.
    int exit_status = 0;
};

std::list<Job> jobs;

/// A script has to see a failure, and a tap has no other way to set tshark's exit status.
void exit_unless_gui(int status) {
    if (!in_gui())
        std::exit(status);
}

void reset(void* data) {
    Job& job = *static_cast<Job*>(data);
    job.failed = !guarded([&job] { job.report = job.kind->make(job.least); });
}

template <void (Report::*Add)(const Analysis&)>
tap_packet_status feed(void* data, packet_info*, epan_dissect_t*, const void* analysis, tap_flags_t) {
    Job& job = *static_cast<Job*>(data);
    job.failed |= !guarded([&] { (*job.report.*Add)(*static_cast<const Analysis*>(analysis)); });
    return job.failed ? TAP_PACKET_FAILED : TAP_PACKET_REDRAW;
}

void draw(void* data) {
    Job& job = *static_cast<Job*>(data);
    job.exit_status = kReportFailed;
    if (job.failed)
        return;
    job.failed = true;
    guarded([&job] {
        const auto problem =
            report::save(job.path, [&job](const report::Sink& sink) { job.report->write(job.filter, sink); });
        if (problem)
            return report_failure("%s", problem->c_str());
        job.failed = false;
        job.exit_status = job.report->exit_status();
    });
}

/// Comes after every report has been drawn, so one that fails does not cost the others.
/// The lower a status, the graver its cause.
void finish(void*) {
    int status = 0;
    for (const Job& job : jobs)
        if (job.exit_status != 0 && (status == 0 || job.exit_status < status))
            status = job.exit_status;
    if (status != 0)
        exit_unless_gui(status);
}

/// Reads what follows the option's name. Gives its usage if that is wrong.
std::optional<std::string> read_parameters(Bytes rest, Job& job) {
    bool valid = rest.empty() || rest.starts_with(',');
    rest = past(rest, ',');
    const Bytes first = until(rest, ",");
    Bytes usage = "[,FILTER]";
    job.filter = past(rest, ',');
    switch (job.kind->parameter) {
    case ReportKind::Parameter::None:
        job.filter = rest;
        break;
    case ReportKind::Parameter::File:
        usage = ",FILE[,FILTER]";
        job.path = first;
        valid &= !first.empty();
        break;
    case ReportKind::Parameter::Severity:
        usage = "[,SEVERITY[,FILTER]], where SEVERITY is error, warning or note";
        job.least = report::Check::parse_severity(first).value_or(job.least);
        valid &= first.empty() || report::Check::parse_severity(first).has_value();
        break;
    }
    return valid ? std::nullopt : std::optional(concat("sipgeo: the option is -z ", job.kind->name, usage));
}

bool shares_its_file(const Job& job) {
    const report::Destination own = report::destination_of(job.path);
    return std::ranges::any_of(jobs, [&](const Job& other) {
        return &other != &job && other.report &&
               report::is_same_file(own, report::destination_of(other.path));
    });
}

/// Gives what is wrong with the option, if anything: better now than after a long capture.
std::optional<std::string> start(const ReportKind& kind, Bytes argument) {
    Job& job = jobs.emplace_back();
    job.kind = &kind;
    if (auto problem = read_parameters(argument.substr(Bytes(kind.name).size()), job))
        return problem;
    if (auto problem = kind.obstacle != nullptr ? kind.obstacle() : std::nullopt)
        return problem;
    if (auto problem = report::check_writable(job.path))
        return problem;
    if (shares_its_file(job))
        return concat("sipgeo: cannot write \"", job.path, "\": Another report goes there");

    job.report = kind.make(job.least);
    GString* error =
        register_tap_listener(kTapName, &job, job.filter.c_str(), 0, reset, feed<&Report::add>, draw, finish);
    if (error == nullptr)
        error = register_tap_listener(kTapName, &job, nullptr, 0, nullptr, feed<&Report::add_unfiltered>,
                                      nullptr, nullptr);
    if (error != nullptr)
        return concat("sipgeo: ", Owned<char>(g_string_free(error, FALSE)).get());
    return std::nullopt;
}

OptionResult on_option(const char* argument, void* kind) {
    bool started = false;
    guarded([&] {
        const std::optional<std::string> problem = start(*static_cast<const ReportKind*>(kind), argument);
        if (problem)
            report_failure("%s", problem->c_str());
        started = !problem;
    });
    if (!started)
        exit_unless_gui(kWrongOption);
    return static_cast<OptionResult>(started);
}

} // namespace

void register_report_options() {
    for (const ReportKind& kind : report_kinds()) {
        stat_tap_ui ui{REGISTER_STAT_GROUP_GENERIC, nullptr, kind.name, on_option, 0, nullptr};
        register_stat_tap_ui(&ui, const_cast<ReportKind*>(&kind));
    }
}

} // namespace sipgeo::wireshark
