// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "report/setup_request.h"

#include <string>
#include <unordered_map>
#include <vector>

namespace sipgeo::report {

/// A call by the request that set it up: what its first hop had, against what its last had or fetched.
/// The text is printable(), and empty where the capture does not say.
struct ListedCall {
    uint32_t call = 0;
    /// Of the first hop.
    Frame frame = 0;
    std::string time;
    std::string caller;
    std::string dialled;
    std::string sent;
    std::string delivered;
    /// The address that the last hop went to.
    std::string receiver;
};

class CallList {
public:
    /// Gives the row that the message began or changed, if any. Rows are numbered as they begin.
    std::optional<size_t> add(const Analysis& analysis);

    [[nodiscard]] const ListedCall& at(size_t row) const { return entries_.at(row).shown; }

private:
    struct Entry {
        ListedCall shown;
        SetupRequest request;

        /// What the last hop had, in words, and whether that is more than a reference.
        std::string carried;
        bool carried_a_place = false;
        bool fetched_a_place = false;

        void take_first_hop(const Analysis& analysis);
        void take_last_hop(const Analysis& analysis);
        void take_fetch(const Analysis& analysis);
        /// Gives whether the row may have changed.
        bool take(const Analysis& analysis);
    };

    std::vector<Entry> entries_;
    /// By sipgeo.call.
    std::unordered_map<uint32_t, size_t> rows_;
};

} // namespace sipgeo::report
