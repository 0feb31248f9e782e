// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/fetch_index.h"

#include "base/text.h"
#include "sip/uri.h"

namespace sipgeo {
namespace {

/// Longer than any call, so that a URI that is reused the next day is not taken for today's.
constexpr std::chrono::hours kReferenceLifetime(4);

/// The frame of another call that may just as well be the cause of a fetch of `resource`; or zero.
/// `holder` is the message that held it last.
Frame rival_frame(const Record* holder, const Record& record, Digest resource) {
    if (holder == nullptr || holder == &record || record.time - holder->time > kTransactionLifetime)
        return 0;
    const ValueDigest& held = *std::ranges::find(holder->location().values, resource, &ValueDigest::resource);
    const bool same_call = holder == record.previous ||
                           (record.previous != nullptr && holder->previous == record.previous) ||
                           holder->location().call_id == record.location().call_id;
    return same_call ? held.shared_with : held.fetch == nullptr ? holder->frame : 0;
}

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
    for (ValueDigest& value : record.details->values) {
        if (value.resource == 0)
            continue;
        value.shared_with =
            rival_frame(std::exchange(referrers_[value.resource], &record), record, value.resource);
        referrers_[digest(value.resource, record.destination_host)] = &record;
        referrers_[digest(value.resource, record.destination_host, value.port)] = &record;
    }
}

/// Of the messages that held a URI, the latest that the fetcher received; the one with its port first.
std::optional<Fetch> FetchIndex::find_reference(const Resource& wanted, Digest fetcher, Time now) const {
    const Digest resource = digest(wanted.name);
    for (const Digest key : {digest(resource, fetcher, wanted.port), digest(resource, fetcher), resource}) {
        Fetch fetch;
        fetch.referrer = referrers_.find(key);
        if (fetch.referrer == nullptr || now - fetch.referrer->time > kReferenceLifetime)
            continue;
        const std::vector<ValueDigest>& values = fetch.referrer->location().values;
        const auto fit = [&](const ValueDigest& value) {
            return value.resource != resource ? 0 : value.port != wanted.port ? 1 : 2;
        };
        fetch.value_index = static_cast<size_t>(std::ranges::max_element(values, {}, fit) - values.begin());
        return fetch;
    }
    for (const Bytes target : {Bytes(wanted.name), after(wanted.name, until(wanted.name, "/"))}) {
        const Fetch* redirected = redirects_.find(digest(target, fetcher));
        if (redirected != nullptr && now - redirected->began <= kTransactionLifetime) {
            Fetch fetch;
            fetch.referrer = redirected->referrer;
            fetch.value_index = redirected->value_index;
            return fetch;
        }
    }
    return std::nullopt;
}

Fetch* FetchIndex::begin(Bytes uri, const Packet& packet) {
    const Digest fetcher = host_digest(packet.source);
    std::optional<Fetch> found = find_reference(resource_of(uri), fetcher, packet.time);
    if (!found)
        return nullptr;
    Fetch& fetch = fetches_.emplace_back(std::move(*found));
    fetch.fetcher_host = fetcher;
    fetch.began = packet.time;
    fetch.request_in = packet.frame;
    const Record* forwarded = fetch.referrer->next;
    fetch.by_proxy = forwarded != nullptr && forwarded->through_proxy() &&
                     forwarded->source_host == fetcher && forwarded->destination_host != fetcher;
    publish(fetch);
    return &fetch;
}

void FetchIndex::redirect(const Fetch& fetch, Bytes target) {
    const std::string name = target.starts_with('/') ? percent_decode(target) : resource_of(target).name;
    if (!name.empty())
        redirects_[digest(name, fetch.fetcher_host)] = &fetch;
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
    const Bytes event = trim(until(request.headers.value(header::kEvent), ";"));
    if (!event.empty() && !iequals(event, "presence"))
        return nullptr;
    const Digest key = digest(request.call_id, is_notify ? request.to_tag : request.from_tag);
    Fetch* fetch = subscriptions_.find(key);
    if (fetch != nullptr || is_notify || !request.to_tag.empty())
        return fetch;

    fetch = begin(request.request_uri, packet);
    if (fetch == nullptr)
        fetch = begin(sip::uri_of(request.headers.value(header::kTo)), packet);
    if (fetch != nullptr)
        subscriptions_[key] = fetch;
    return fetch;
}

Fetch* FetchIndex::take_answered(Digest channel) {
    Queue& queue = awaited_[channel];
    // An answer to nothing means that one request went unseen, or is yet to be seen in full. From then
    // on an answer is paired only while there is no choice.
    if (queue.requests.empty() || (queue.out_of_step && queue.requests.size() > 1)) {
        queue = {{}, true};
        return nullptr;
    }
    Fetch* fetch = queue.requests.front();
    queue.requests.pop_front();
    if (queue.requests.empty())
        awaited_.erase(channel);
    return fetch;
}

} // namespace sipgeo
