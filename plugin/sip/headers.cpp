// SPDX-License-Identifier: GPL-2.0-or-later
#include "sip/headers.h"

#include "base/text.h"

#include <array>

namespace sipgeo::sip {
namespace {

struct HeaderName {
    Bytes name;
    HeaderId id;
};

constexpr auto kNames = std::to_array<HeaderName>({
    {"via", HeaderId::Via},
    {"from", HeaderId::From},
    {"to", HeaderId::To},
    {"call-id", HeaderId::CallId},
    {"cseq", HeaderId::CSeq},
    {"content-length", HeaderId::ContentLength},
    {"content-type", HeaderId::ContentType},
    {"content-id", HeaderId::ContentId},
    {"content-encoding", HeaderId::ContentEncoding},
    {"content-transfer-encoding", HeaderId::ContentTransferEncoding},
    {"geolocation", HeaderId::Geolocation},
    {"geolocation-routing", HeaderId::GeolocationRouting},
    {"geolocation-error", HeaderId::GeolocationError},
    {"call-info", HeaderId::CallInfo},
    {"date", HeaderId::Date},
    {"event", HeaderId::Event},
    {"host", HeaderId::Host},
    {"location", HeaderId::Location},
    {"p-charging-vector", HeaderId::ChargingVector},
    {"reason", HeaderId::Reason},
    {"require", HeaderId::Require},
    {"session-id", HeaderId::SessionId},
    {"subscription-state", HeaderId::SubscriptionState},
    {"supported", HeaderId::Supported},
    {"transfer-encoding", HeaderId::TransferEncoding},
    {"warning", HeaderId::Warning},
    {"c", HeaderId::ContentType},
    {"e", HeaderId::ContentEncoding},
    {"f", HeaderId::From},
    {"i", HeaderId::CallId},
    {"k", HeaderId::Supported},
    {"l", HeaderId::ContentLength},
    {"o", HeaderId::Event},
    {"t", HeaderId::To},
    {"v", HeaderId::Via},
});

bool continues_header(Bytes rest) {
    return rest.starts_with(' ') || rest.starts_with('\t');
}

} // namespace

void Headers::add(Bytes line, bool cut) {
    const size_t colon = line.find(':');
    if (colon == Bytes::npos)
        return;
    const Bytes name = trim(line.substr(0, colon));
    const auto* known =
        std::ranges::find_if(kNames, [name](const HeaderName& row) { return iequals(name, row.name); });
    if (known == kNames.end())
        return;
    constexpr size_t kUsualCount = 12;
    list_.reserve(kUsualCount);
    list_.push_back({known->id, trim(line), trim(line.substr(colon + 1)), cut});
    present_ |= bit(known->id);
}

const Header* Headers::first(HeaderId id) const {
    return has(id) ? &*std::ranges::find(list_, id, &Header::id) : nullptr;
}

std::vector<const Header*> Headers::all(HeaderId id) const {
    std::vector<const Header*> found;
    if (!has(id))
        return found;
    for (const Header& header : list_)
        if (header.id == id)
            found.push_back(&header);
    return found;
}

Bytes Headers::value(HeaderId id) const {
    const Header* header = first(id);
    return header != nullptr && !header->cut ? header->value : Bytes();
}

bool take_headers(Bytes& rest, Headers& headers) {
    while (!rest.empty()) {
        Bytes line = take_line(rest);
        if (line.empty())
            return true;
        while (continues_header(rest))
            line = through(line, take_line(rest));
        const bool has_line_end = line.data() + line.size() != rest.data();
        headers.add(line, !has_line_end);
    }
    return false;
}

} // namespace sipgeo::sip
