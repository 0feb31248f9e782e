// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "report/output.h"
#include "report/setup_request.h"

#include <map>
#include <set>

namespace sipgeo::report {

/// A row for each call, as RFC 4180.
class CallsCsv {
public:
    /// Takes every message, since a row that lacked a hop would misstate what was sent or delivered.
    void add(const Analysis& analysis);
    /// Has the message's call written.
    void choose(const Analysis& analysis);

    void write(const Sink& sink) const;

    /// Its text is printable().
    struct Entry {
        std::shared_ptr<const CallSummary> summary;
        Frame frame = 0;
        std::optional<Time> time;
        std::string caller;
        std::string dialled;
        SetupRequest setup;
        /// In the order in which they first occur.
        std::vector<Rule> findings;
    };

private:
    /// By sipgeo.call.
    std::map<uint32_t, Entry> entries_;
    std::set<uint32_t> chosen_;
};

} // namespace sipgeo::report
