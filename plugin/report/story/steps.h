// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"
#include "catalogue/severities.h"

#include <set>

namespace sipgeo::report::story {

/// One message, in words.
struct Step {
    Frame frame = 0;
    std::optional<Time> time;
    std::string from;
    std::string to;
    /// "INVITE", "424 to INVITE" or "LoST findService"
    std::string message;
    /// What it carried or answered; may be empty.
    std::string says;
    /// What differs from the previous hop, and where it is routed.
    std::vector<std::string> notes;
};

/// A finding, at the first message that has it.
struct Fault {
    Rule rule{};
    Frame frame = 0;
    /// The sender of that message.
    std::string from;
    std::string text;
};

/// Empty where the capture or the text has no address.
std::string node_name(const Endpoint& endpoint);

/// A call's messages and findings, without retransmissions.
class Steps {
public:
    void add(const Analysis& analysis);

    [[nodiscard]] const std::vector<Step>& all() const { return steps_; }
    /// The messages past the limit.
    [[nodiscard]] size_t omitted() const { return omitted_; }
    /// The worst first, and then by frame. None is below Note.
    [[nodiscard]] std::vector<const Fault*> faults() const;

private:
    void add_faults(const Analysis& analysis);

    std::vector<Step> steps_;
    size_t omitted_ = 0;
    std::vector<Fault> faults_;
    /// Never followed: a report outlives the capture.
    std::set<const Record*> seen_;
};

} // namespace sipgeo::report::story
