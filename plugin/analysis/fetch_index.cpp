// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/fetch_index.h"

#include "base/text.h"
#include "sip/uri.h"

namespace sipgeo {
namespace {

/// Puts `fetch` on its value, and on the same value in the hops before.
void publish(const Fetch& fetch) {
    constexpr int kMostHops = 70;
    const Digest uri = fetch.value().uri;
    Record* record = fetch.referrer;
    for (int hop = 0; record != nullptr && record->details && hop < kMostHops;
         record = record->previous, ++hop) {
        const auto value = std::ranges::find(record->details->values, uri, &ValueDigest::uri);
        if (value == record->details->values.end())
            return;
        if (value->fetch == nullptr ||
            (!value->fetch->gave_location && (fetch.answer_in != 0 || value->fetch->answer_in == 0)))
            value->fetch = &fetch;
    }
}

} // namespace

void FetchIndex::add_references(Record& record) {
    for (const ValueDigest& value : record.location().values) {
        if (value.resource != 0) {
            referrers_[value.resource] = &record;
            referrers_[digest(value.resource, record.destination_host)] = &record;
        }
    }
}

Fetch* FetchIndex::begin(Bytes uri, const Packet& packet) {
    const Digest resource = digest(sip::resource_name(uri));
    Fetch fetch;
    fetch.fetcher_host = host_digest(packet.source);
    fetch.request_in = packet.frame;
    if (Record* latest = referrers_.find(resource)) {
        // Of the hops that held the URI, the one that the fetcher received; but not from an older call.
        Record* received = referrers_.find(digest(resource, fetch.fetcher_host));
        fetch.referrer =
            received != nullptr && latest->time - received->time <= kTransactionLifetime ? received : latest;
        const std::vector<ValueDigest>& values = fetch.referrer->location().values;
        fetch.value_index =
            static_cast<size_t>(std::ranges::find(values, resource, &ValueDigest::resource) - values.begin());
        if (fetch.value_index == values.size())
            return nullptr;
    } else if (const Fetch* redirected = redirects_.find(resource)) {
        fetch.referrer = redirected->referrer;
        fetch.value_index = redirected->value_index;
    } else {
        return nullptr;
    }
    const Record* forwarded = fetch.referrer->next;
    fetch.by_proxy = forwarded != nullptr && forwarded->through_proxy() &&
                     forwarded->source_host == fetch.fetcher_host &&
                     forwarded->destination_host != fetch.fetcher_host;
    publish(fetches_.emplace_back(std::move(fetch)));
    return &fetches_.back();
}

void FetchIndex::redirect(const Fetch& fetch, Bytes uri) {
    if (const std::string resource = sip::resource_name(uri); !resource.empty())
        redirects_[digest(resource)] = &fetch;
}

void FetchIndex::finish(Fetch& fetch, Frame answer_in, std::string result, bool gave_location) {
    if (fetch.gave_location)
        return;
    fetch.answer_in = answer_in;
    fetch.result = std::move(result);
    fetch.gave_location = gave_location;
    publish(fetch);
}

Fetch* FetchIndex::subscription_of(const sip::Message& request, const Packet& packet) {
    const bool is_notify = request.method == "NOTIFY";
    if (!is_notify && request.method != "SUBSCRIBE")
        return nullptr;
    const Bytes event = trim(until(request.headers.value(sip::HeaderId::Event), ";"));
    if (!event.empty() && !iequals(event, "presence"))
        return nullptr;
    const Digest key = digest(request.call_id, is_notify ? request.to_tag : request.from_tag);
    Fetch* fetch = subscriptions_.find(key);
    if (fetch != nullptr || is_notify || !request.to_tag.empty())
        return fetch;

    fetch = begin(request.request_uri, packet);
    if (fetch == nullptr)
        fetch = begin(sip::uri_of(request.headers.value(sip::HeaderId::To)), packet);
    if (fetch != nullptr)
        subscriptions_[key] = fetch;
    return fetch;
}

Fetch* FetchIndex::take_answered(Digest channel) {
    const auto queue = awaited_.find(channel);
    if (queue == awaited_.end())
        return nullptr;
    Fetch* fetch = queue->second.front();
    queue->second.pop_front();
    if (queue->second.empty())
        awaited_.erase(queue);
    return fetch;
}

} // namespace sipgeo
