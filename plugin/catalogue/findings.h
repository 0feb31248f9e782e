// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "catalogue/rules.h"

#include <string>
#include <vector>

namespace sipgeo {

/// A rule that a message breaks, on the bytes at fault.
struct Finding {
    Rule rule;
    Bytes bytes;
    std::string detail;
    /// Further breaches of the rule that are counted but not listed.
    size_t more = 0;

    /// The line to show: what is wrong, and its source.
    [[nodiscard]] std::string text() const;
};

class Findings {
public:
    /// An empty `detail` stands for the rule's own meaning.
    void add(Rule rule, Bytes bytes, std::string detail = {});
    /// For a fault that one repair mends everywhere: only its first occurrence is kept.
    void add_once(Rule rule, Bytes bytes, std::string detail = {});
    void add(Rule rule, const OwnedText auto& bytes, std::string detail = {}) = delete;
    void add_once(Rule rule, const OwnedText auto& bytes, std::string detail = {}) = delete;
    /// Takes over the findings of a later check.
    void append(Findings later);

    [[nodiscard]] bool has(Rule rule) const;
    [[nodiscard]] Severity worst() const;
    [[nodiscard]] bool empty() const { return list_.empty(); }
    [[nodiscard]] size_t size() const { return list_.size(); }
    [[nodiscard]] auto begin() const { return list_.begin(); }
    [[nodiscard]] auto end() const { return list_.end(); }

private:
    std::vector<Finding> list_;
};

} // namespace sipgeo
