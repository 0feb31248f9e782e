// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/record.h"

namespace sipgeo {

/// Remembers who sent each location, by what it says and not by the call that it is in: a link between two
/// hops that is missed must not turn into trust. docs/trust.md has the rules.
class Provenances {
public:
    /// Sets the provenance of each value and body of a new message, whose links are set, and notes them for
    /// later ones.
    void trace(const Message& message, Record& record, const Settings& settings);

private:
    class Tracer;

    struct History {
        Provenance first;
        /// The latest message that had it from anywhere but inside, and from where.
        const Record* latest_foreign = nullptr;
        Provenance foreign;
    };

    DigestMap<History> in_capture_;
    /// What each call has had from anywhere but inside.
    DigestMap<Provenance> in_call_;
};

} // namespace sipgeo
