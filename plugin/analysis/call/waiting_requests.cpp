// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/waiting_requests.h"

namespace sipgeo {
namespace {

bool is_waiting(const Record& request, Time now) {
    // A node may accept a MESSAGE or an UPDATE first and pass it on at once. An INVITE that it has answered
    // is its own.
    constexpr std::chrono::seconds kAtOnce(1);
    if (request.settled)
        return !request.is_invite && now - request.time <= kAtOnce;
    return now - request.time <= (request.is_invite ? kLongestRinging : kTransactionLifetime);
}

} // namespace

void WaitingRequests::add(Digest clue, Record& request) {
    const Link older = std::exchange(newest_[clue], static_cast<Link>(entries_.size() + 1));
    entries_.push_back(
        {&request, older, older != 0 && (at(older).shared || at(older).request->call != request.call)});
}

WaitingRequests::Found WaitingRequests::find(Digest clue, Time now) {
    constexpr size_t kMostListed = 64;
    Link newest = newest_.find(clue);
    Found found{{}, false, newest != 0 && at(newest).shared};
    // Those that wait no longer are unlinked on the way, so that none is passed twice. The newest stays in
    // the table, to say whether the clue is shared.
    for (Link* link = &newest; *link != 0;) {
        Entry& entry = at(*link);
        if (!is_waiting(*entry.request, now) && link != &newest) {
            *link = entry.older;
            continue;
        }
        if (found.requests.size() == kMostListed) {
            found.too_many = now - entry.request->time <= kTransactionLifetime;
            break;
        }
        if (is_waiting(*entry.request, now))
            found.requests.push_back(entry.request);
        link = &entry.older;
    }
    return found;
}

} // namespace sipgeo
