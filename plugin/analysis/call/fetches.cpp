// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/fetches.h"

#include "base/text.h"
#include "sip/uri.h"

namespace sipgeo {
namespace {

/// The frame of another call that may just as well be the cause of a fetch of `resource`; or zero.
/// `holder` is the message that held it last.
Frame rival_frame(const Record* holder, const Record& record, Digest resource) {
    if (holder == nullptr || holder == &record || record.time - holder->time > kTransactionLifetime)
        return 0;
    const ValueDigest& held = *std::ranges::find(holder->location().values, resource, &ValueDigest::resource);
    return holder->call == record.call ? held.shared_with : held.fetch == nullptr ? holder->frame : 0;
}

/// Puts `fetch` on its value, and on the same value in the hops before.
void publish(const Fetch& fetch) {
    constexpr int kMostHops = 70;
    const Digest uri = fetch.value().uri;
    Record* record = fetch.referrer;
    for (int hop = 0; record != nullptr && record->details != nullptr && hop < kMostHops;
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

void Fetches::add_references(Record& record) {
    for (ValueDigest& value : record.details->values) {
        if (value.resource == 0)
            continue;
        value.shared_with =
            rival_frame(std::exchange(referrers_[value.resource], &record), record, value.resource);
        referrers_[digest(value.resource, record.destination->number)] = &record;
        referrers_[digest(value.resource, record.destination->number, value.port)] = &record;
    }
}

/// Of the messages that held a URI, the latest that the fetcher received; the one with its port first.
std::optional<Fetch> Fetches::find_reference(const Resource& wanted, const Host* fetcher, Time now) const {
    const Digest resource = digest(wanted.name);
    for (const Digest key :
         {digest(resource, fetcher->number, wanted.port), digest(resource, fetcher->number), resource}) {
        Fetch fetch;
        fetch.referrer = referrers_.find(key);
        if (fetch.referrer == nullptr || now - fetch.referrer->time > kReferenceLifetime)
            continue;
        const std::span<const ValueDigest> values = fetch.referrer->location().values;
        const auto fit = [&](const ValueDigest& value) {
            return value.resource != resource ? 0 : value.port != wanted.port ? 1 : 2;
        };
        fetch.value_index = static_cast<size_t>(std::ranges::max_element(values, {}, fit) - values.begin());
        return fetch;
    }
    for (const Bytes target : {Bytes(wanted.name), after(wanted.name, until(wanted.name, "/"))}) {
        const Fetch* redirected = redirects_.find(digest(target, fetcher->number));
        if (redirected != nullptr && now - redirected->began <= kTransactionLifetime) {
            Fetch fetch;
            fetch.referrer = redirected->referrer;
            fetch.value_index = redirected->value_index;
            return fetch;
        }
    }
    return std::nullopt;
}

Fetch* Fetches::begin(Bytes uri, const Host* fetcher, Time now, Frame frame) {
    if (referrers_.empty())
        return nullptr;
    std::optional<Fetch> found = find_reference(resource_of(uri), fetcher, now);
    if (!found)
        return nullptr;
    Fetch& fetch = fetches_.emplace_back(std::move(*found));
    fetch.fetcher = fetcher;
    fetch.began = now;
    fetch.request_in = frame;
    const Record* forwarded = fetch.referrer->next;
    fetch.by_proxy = forwarded != nullptr && forwarded->through_proxy() && forwarded->source == fetcher &&
                     forwarded->destination != fetcher;
    publish(fetch);
    return &fetch;
}

void Fetches::redirect(const Fetch& fetch, Bytes target) {
    const std::string name = target.starts_with('/') ? percent_decode(target) : resource_of(target).name;
    if (!name.empty())
        redirects_[digest(name, fetch.fetcher->number)] = &fetch;
}

void Fetches::finish(Fetch& fetch, Frame answer_in, std::string result, bool gave_location, bool failed) {
    if (fetch.gave_location)
        return;
    fetch.answer_in = answer_in;
    fetch.result = std::move(result);
    fetch.gave_location = gave_location;
    fetch.failed = failed;
    publish(fetch);
}

Fetch* Fetches::begin_subscription(const sip::Message& request, const Record& record) {
    const Bytes event = trim(until(request.headers.value(header::kEvent), ";"));
    if (request.method != "SUBSCRIBE" || record.in_dialog || (!event.empty() && !iequals(event, "presence")))
        return nullptr;
    for (const Bytes uri : {request.request_uri, sip::uri_of(request.headers.value(header::kTo))})
        if (Fetch* fetch = begin(uri, record.source, record.time, record.frame))
            return fetch;
    return nullptr;
}

} // namespace sipgeo
