// SPDX-License-Identifier: GPL-2.0-or-later
#include "wireshark/report_options.h"

#include "base/glib_ptr.h"
#include "base/text.h"
#include "report/call_table.h"
#include "report/geojson.h"
#include "report/map_page.h"
#include "wireshark/guard.h"
#include "wireshark/postdissector.h"
#include "wireshark/preferences.h"

#include <array>
#include <cstdlib>

namespace sipgeo::wireshark {
namespace {

struct Job;

struct Option {
    const char* name;
    bool takes_file;
    void (*write)(const Job&, const report::Sink&);
    std::optional<std::string> (*unavailable)() = nullptr;
};

struct Job {
    const Option* option = nullptr;
    std::string path = "-";
    std::string filter;
    report::Calls calls;
    bool failed = false;
};

void write_calls(const Job& job, const report::Sink& sink) {
    report::write_call_table(job.calls, job.filter, sink);
}

constexpr auto kOptions = std::to_array<Option>({
    {"sipgeo,calls", false, write_calls},
    {"sipgeo,geojson", true,
     [](const Job& job, const report::Sink& sink) { report::write_geojson(job.calls, sink); }},
    {"sipgeo,map", true,
     [](const Job& job, const report::Sink& sink) { report::write_map_page(job.calls, tile_server(), sink); },
     report::map_unavailable},
});

/// A script has to see a failure, and a tap has no other way to set tshark's exit status.
void exit_unless_gui(int status) {
    if (!in_gui())
        std::exit(status);
}

void reset(void* data) {
    guarded([data] { static_cast<Job*>(data)->calls = {}; });
}

tap_packet_status add(void* data, packet_info*, epan_dissect_t*, const void* analysis, tap_flags_t) {
    Job& job = *static_cast<Job*>(data);
    job.failed |= !guarded([&] { job.calls.add(*static_cast<const Analysis*>(analysis)); });
    return job.failed ? TAP_PACKET_FAILED : TAP_PACKET_REDRAW;
}

void draw(void* data) {
    Job& job = *static_cast<Job*>(data);
    if (job.failed)
        return;
    job.failed = true;
    guarded([&job] {
        const auto problem =
            report::save(job.path, [&job](const report::Sink& sink) { job.option->write(job, sink); });
        if (problem)
            report_failure("%s", problem->c_str());
        job.failed = problem.has_value();
    });
}

/// Comes after every report has been drawn, so one that fails does not cost the others.
void finish(void* data) {
    if (static_cast<const Job*>(data)->failed)
        exit_unless_gui(2);
}

/// Gives what is wrong with the option, if anything: better now than after a long capture.
std::optional<std::string> start(const Option& option, Bytes argument) {
    static std::list<Job> jobs;
    Job* job = &jobs.emplace_back();
    job->option = &option;
    Bytes rest = argument.substr(Bytes(option.name).size());
    const bool separated = rest.empty() || rest.starts_with(',');
    rest = past(rest, ',');
    if (option.takes_file) {
        job->path = until(rest, ",");
        rest = past(rest, ',');
    }
    job->filter = rest;
    if (!separated || job->path.empty())
        return concat("sipgeo: the option is -z ", option.name, option.takes_file ? ",FILE" : "",
                      "[,FILTER]");
    if (auto problem = option.unavailable != nullptr ? option.unavailable() : std::nullopt)
        return problem;
    if (auto problem = report::check_writable(job->path))
        return problem;

    if (GString* error =
            register_tap_listener(kTapName, job, job->filter.c_str(), 0, reset, add, draw, finish))
        return concat("sipgeo: ", Owned<char>(g_string_free(error, FALSE)).get());
    return std::nullopt;
}

void on_option(const char* argument, void* option) {
    bool started = false;
    guarded([&] {
        const std::optional<std::string> problem = start(*static_cast<const Option*>(option), argument);
        if (problem)
            report_failure("%s", problem->c_str());
        started = !problem;
    });
    if (!started)
        exit_unless_gui(1);
}

} // namespace

void register_report_options() {
    for (const Option& option : kOptions) {
        stat_tap_ui ui{REGISTER_STAT_GROUP_GENERIC, nullptr, option.name, on_option, 0, nullptr};
        register_stat_tap_ui(&ui, const_cast<Option*>(&option));
    }
}

} // namespace sipgeo::wireshark
