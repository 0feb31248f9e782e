// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace sipgeo {

enum class Protocol : uint8_t { sipgeo, pidflo };
enum class Severity : uint8_t { None, Note, Warning, Error };
enum class Topic : uint8_t { Protocol, Security, Sequence, Undecoded };

enum class Rule : uint8_t {
#define RULE(id, ...) id,
#define SECTION(title)
#include "base/rules.def"
};

struct RuleInfo {
    Protocol protocol;
    /// The expert field, such as sipgeo.expert.cid_dangling.
    const char* field;
    const char* name;
    Severity severity;
    Topic topic;
    const char* source;
    const char* meaning;
    const char* repair;
};

/// Indexed by Rule.
std::span<const RuleInfo> all_rules();
const RuleInfo& info(Rule rule);
Bytes name(Severity severity);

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
    /// For a fault that one repair mends everywhere: only its first sighting is kept.
    void add_once(Rule rule, Bytes bytes, std::string detail = {});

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
