// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

#include <cstdint>
#include <span>

namespace sipgeo {

/// The two protocols that the plugin registers.
enum class Protocol : uint8_t { sipgeo, pidflo };

/// From the mildest to the worst.
enum class Severity : uint8_t { None, Chat, Note, Warning, Error };

/// Wireshark's group of expert info.
enum class Group : uint8_t { Protocol, Security, Sequence, Undecoded };

/// What a finding casts doubt on.
enum class Concern : uint8_t {
    /// The value or the body that it is on. Above Note, that location is degraded.
    Location,
    /// What holds the bodies. Above Note, each location among them is degraded.
    Wrapping,
    /// Who stands for a location, which is a matter of trust and not of validity.
    Source,
    /// The message or the call, and no one location.
    Call,
    /// How this one hop was sent or captured, so that no later hop can be said to pass it on.
    Hop,
};

enum class Rule : uint8_t {
#define RULE(id, ...) id,
#define SECTION(title)
#include "catalogue/rules.def"
};

struct RuleInfo {
    Protocol protocol;
    /// The expert field, such as sipgeo.expert.cid_dangling.
    const char* field;
    const char* name;
    Severity severity;
    Group group;
    Concern concern;
    const char* source;
    const char* meaning;
    const char* repair;
};

/// Indexed by Rule.
std::span<const RuleInfo> all_rules();
const RuleInfo& info(Rule rule);

/// Whether a hop that has the finding too may just have passed the fault on.
bool can_be_passed_on(Rule rule);

Bytes name(Severity severity);

} // namespace sipgeo
