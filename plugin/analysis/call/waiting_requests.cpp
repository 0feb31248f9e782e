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
    Chain& chain = chains_[clue];
    chain.newest = &entries_.emplace_back(Entry{&request, chain.newest});
    chain.shared |= chain.latest_call != nullptr && chain.latest_call != request.call;
    chain.latest_call = request.call;
}

WaitingRequests::Found WaitingRequests::find(Digest clue, Time now) {
    constexpr size_t kMostListed = 64;
    if (chains_.find(clue).newest == nullptr)
        return {{}, false, chains_.find(clue).shared};
    Chain& chain = chains_[clue];
    Found found{{}, false, chain.shared};
    // Those that wait no longer are unlinked on the way, so that none is passed twice.
    for (Entry** link = &chain.newest; *link != nullptr && !found.too_many;) {
        if (!is_waiting(*(*link)->request, now)) {
            *link = (*link)->older;
        } else if (found.requests.size() == kMostListed) {
            found.too_many = now - (*link)->request->time <= kTransactionLifetime;
            break;
        } else {
            found.requests.push_back((*link)->request);
            link = &(*link)->older;
        }
    }
    return found;
}

} // namespace sipgeo
