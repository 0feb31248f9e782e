// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/record.h"

#include <deque>

namespace sipgeo {

/// The requests that a node may still pass on, under each of the clues that they carry.
class WaitingRequests {
public:
    struct Found {
        /// The latest first.
        std::vector<Record*> requests;
        /// There are more than are listed, so that none can be said to be the only one.
        bool too_many = false;
        /// More than one call has had the clue, as the phones of one office have one address.
        bool shared = false;
    };

    void add(Digest clue, Record& request);
    Found find(Digest clue, Time now);

private:
    /// Counts `entries_` from 1; zero is none.
    using Link = uint32_t;

    struct Entry {
        Record* request = nullptr;
        Link older = 0;
        /// As Found::shared, by the time of this request.
        bool shared = false;
    };

    Entry& at(Link link) { return entries_[link - 1]; }

    DigestMap<Link> newest_;
    std::deque<Entry> entries_;
};

} // namespace sipgeo
