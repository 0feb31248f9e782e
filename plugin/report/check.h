// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"
#include "report/output.h"

#include <set>
#include <unordered_map>

namespace sipgeo::report {

/// The faults of a capture, each once, where it was brought in.
class Check {
public:
    enum class Outcome : uint8_t { Passed, Failed, NothingToCheck };

    /// Findings below `least` are no faults.
    explicit Check(Severity least) : least_(least) {}

    /// Reads "error", "warning" or "note".
    static std::optional<Severity> parse_severity(Bytes word);

    void add(const Analysis& analysis);

    [[nodiscard]] Outcome outcome() const;
    void write(Bytes filter, const Sink& sink) const;

private:
    /// Its text is printable().
    struct Fault {
        Rule rule;
        std::string text;
        /// The nodes and the call.
        std::string place;
        /// The sender repeats the fault in later messages of the call.
        std::vector<Frame> frames;
        bool origin_unseen = false;
    };

    void add_fault(const Analysis& analysis, const Finding& finding);
    [[nodiscard]] std::string verdict() const;
    static std::string describe(const Fault& fault);

    Severity least_;
    std::vector<Fault> faults_;
    /// By place, rule and text.
    std::unordered_map<Digest, size_t> indices_;
    /// The places and rules of `faults_`.
    std::set<Digest> breaches_;
    /// Those that occurred, and would be faults but for the user's overrides.
    std::set<Rule> waived_;
    size_t messages_ = 0;
    size_t partly_read_ = 0;
};

} // namespace sipgeo::report
