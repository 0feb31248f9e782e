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
    struct Entry {
        Record* request = nullptr;
        Entry* older = nullptr;
    };

    struct Chain {
        Entry* newest = nullptr;
        const Call* latest_call = nullptr;
        bool shared = false;
    };

    DigestMap<Chain> chains_;
    std::deque<Entry> entries_;
};

} // namespace sipgeo
