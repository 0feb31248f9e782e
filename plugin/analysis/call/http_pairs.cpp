// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/http_pairs.h"

namespace sipgeo {

void HttpPairs::expect_answer(Digest channel, Purpose purpose, std::optional<uint32_t> acknowledged) {
    Queue& queue = awaited_[channel];
    // The client has had bytes that made no answer here: the start of one, or one that was missed. Wireshark
    // reports no gap before a side's first segment.
    queue.in_doubt |= queue.acknowledged && queue.acknowledged != acknowledged;
    queue.acknowledged = acknowledged;
    queue.requests.push_back(purpose);
}

void HttpPairs::amend(Digest channel, Exchange& exchange) {
    if (const auto queue = awaited_.find(channel); queue != awaited_.end() && !queue->second.requests.empty())
        queue->second.requests.back().exchange = &exchange;
}

Purpose HttpPairs::take_answered(Digest channel) {
    Queue& queue = awaited_[channel];
    // An answer to nothing means that one request went unseen, or is yet to be seen in full. From then
    // on an answer is paired only while there is no choice.
    if (queue.requests.empty() || (queue.out_of_step && queue.requests.size() > 1)) {
        queue = {{}, std::nullopt, false, true};
        return {};
    }
    const Purpose purpose = queue.in_doubt ? Purpose() : queue.requests.front();
    queue.requests.pop_front();
    queue.acknowledged.reset();
    if (queue.requests.empty())
        awaited_.erase(channel);
    return purpose;
}

} // namespace sipgeo
